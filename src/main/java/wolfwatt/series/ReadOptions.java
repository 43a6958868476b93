package wolfwatt.series;

import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;

/**
 * What a document may leave unsaid.
 *
 * @param zone of times that carry no offset, unless the document or its format names another
 * @param step how long a row lasts when there is no other row to measure by
 * @param renewable the asset that a provider's PV forecast is for
 */
public record ReadOptions(ZoneId zone, Optional<Duration> step, String renewable) {

  public static ReadOptions in(ZoneId zone) {
    return new ReadOptions(zone, Optional.empty(), "pv");
  }

  public ReadOptions withStep(Duration loneRow) {
    return new ReadOptions(zone, Optional.of(loneRow), renewable);
  }
}
