package wolfwatt.status;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import wolfwatt.control.Alarm;
import wolfwatt.control.Availability;
import wolfwatt.control.ControlSettings.Mode;
import wolfwatt.control.Correction;
import wolfwatt.control.Overrides;
import wolfwatt.control.State;
import wolfwatt.field.LinkHealth;
import wolfwatt.field.Protocol;
import wolfwatt.forecast.ForecastError;
import wolfwatt.forecast.source.SourceHealth;
import wolfwatt.site.Asset;
import wolfwatt.site.Site;

/**
 * The site at the end of one control cycle. Whatever is unknown is NaN.
 *
 * @param mode shadow also when an override says so
 * @param assets generators, then stores, then renewables
 * @param month the billing month so far
 * @param forecastErrors as of the last plan
 */
public record Status(
    Site site,
    Instant time,
    State state,
    Mode mode,
    Correction correction,
    double loadKw,
    GridStatus grid,
    List<AssetStatus> assets,
    List<RaisedAlarm> alarms,
    Overrides overrides,
    Optional<PlanInForce> plan,
    MonthTotals month,
    List<LinkHealth> connections,
    List<SourceHealth> sources,
    List<ForecastError> forecastErrors,
    Activity activity) {

  /** The grid connection, with the prices that hold now. */
  public record GridStatus(
      boolean connected,
      double powerKw,
      double plannedKw,
      double setpointKw,
      double buyPerKwh,
      double sellPerKwh) {}

  /**
   * One asset.
   *
   * @param setpointKw for a renewable, its limit; NaN when it has none or is left alone
   */
  public record AssetStatus(
      Asset asset,
      Availability availability,
      double powerKw,
      double plannedKw,
      double setpointKw,
      double energyKwh) {}

  /** An alarm that stands. */
  public record RaisedAlarm(Alarm alarm, Instant since) {}

  /**
   * What the daemon has done since it started or last reloaded its site file.
   *
   * @param cycle how often the cycle runs, on the site's clock
   * @param cycleWork the real time that the last cycle took
   */
  public record Activity(
      long cycles, long plans, long failedPlans, Duration cycle, Duration cycleWork) {}

  public Optional<AssetStatus> asset(String id) {
    return assets.stream().filter(status -> status.asset().id().equals(id)).findFirst();
  }

  /** A count such as {@link LinkHealth#reads}, over the connections of one protocol. */
  public long total(Protocol protocol, ToLongFunction<LinkHealth> count) {
    return connections.stream().filter(link -> link.protocol() == protocol).mapToLong(count).sum();
  }
}
