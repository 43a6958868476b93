package wolfwatt.field;

import java.time.Duration;
import java.util.Optional;

/**
 * What a probe saw at one point.
 *
 * @param address for people
 * @param age empty if nothing has arrived, or if there is no telling when it was true
 * @param needed false for a written point that the daemon never reads, as some devices forbid
 * @param hint what to try in the site file; empty if there is nothing to suggest
 */
public record Finding(
    String asset,
    String point,
    String connection,
    String address,
    Reading reading,
    Optional<Duration> age,
    boolean needed,
    String hint) {

  /** Whether it would keep the daemon from working. */
  public boolean isFault() {
    return needed && !reading.isGood();
  }

  Finding withHint(String more) {
    return new Finding(
        asset, point, connection, address, reading, age, needed, hint.isEmpty() ? more : hint);
  }
}
