package wolfwatt.control;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * What the controller remembers of one asset.
 *
 * @param setpointKw the last one written: NaN if none, and infinite for a limit that was lifted
 * @param alarm why it is not available, where that needs an operator
 * @param retryNanos when an asset that failed is tried again
 * @param stray since when it has been away from its setpoint
 * @param level a store's level gauge
 */
record Track(
    Availability availability,
    double setpointKw,
    RunTimer timer,
    Optional<Alarm> alarm,
    OptionalLong retryNanos,
    Optional<Stray> stray,
    FreezeWatch level) {
  static final Track NEW =
      new Track(
          Availability.UNMEASURED,
          Double.NaN,
          RunTimer.UNKNOWN,
          Optional.empty(),
          OptionalLong.empty(),
          Optional.empty(),
          FreezeWatch.NEW);

  /**
   * When an asset last made progress towards a setpoint that it has not reached, and from where.
   */
  record Stray(long sinceNanos, double fromKw) {}

  boolean isReady() {
    return availability == Availability.READY;
  }

  boolean isCommanded() {
    return !Double.isNaN(setpointKw);
  }

  Track with(RunTimer changed) {
    return new Track(availability, setpointKw, changed, alarm, retryNanos, stray, level);
  }

  Track with(FreezeWatch changed) {
    return new Track(availability, setpointKw, timer, alarm, retryNanos, stray, changed);
  }

  Track commanded(double kw) {
    return new Track(availability, kw, timer, alarm, retryNanos, stray, level);
  }

  Track ready(Optional<Stray> straying) {
    return new Track(
        Availability.READY,
        setpointKw,
        timer,
        Optional.empty(),
        OptionalLong.empty(),
        straying,
        level);
  }

  Track unavailable(Availability why, Optional<Alarm> raised) {
    return new Track(why, setpointKw, timer, raised, OptionalLong.empty(), Optional.empty(), level);
  }

  Track failed(Alarm raised, long retryAtNanos) {
    return new Track(
        Availability.FAILED,
        setpointKw,
        timer,
        Optional.of(raised),
        OptionalLong.of(retryAtNanos),
        Optional.empty(),
        level);
  }
}
