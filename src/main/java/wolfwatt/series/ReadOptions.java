package wolfwatt.series;

import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;

/**
 * What a document may leave unsaid.
 *
 * @param zone of times that carry no offset, unless the document or its format names another
 * @param step how long a row lasts when there is no other row to measure by
 * @param area the bidding zone, home or location to take from a document that holds several
 * @param renewable the asset that a provider's PV forecast is for
 */
public record ReadOptions(
    ZoneId zone,
    Optional<Duration> step,
    Notation notation,
    Mapping mapping,
    Optional<String> area,
    Optional<String> renewable) {
  public static final String DEFAULT_RENEWABLE = "pv";

  public static ReadOptions in(ZoneId zone) {
    return new ReadOptions(
        zone,
        Optional.empty(),
        Notation.DETECTED,
        Mapping.BY_NAME,
        Optional.empty(),
        Optional.of(DEFAULT_RENEWABLE));
  }

  public ReadOptions withStep(Duration loneRow) {
    return new ReadOptions(zone, Optional.of(loneRow), notation, mapping, area, renewable);
  }

  ReadOptions withZone(ZoneId changed) {
    return new ReadOptions(changed, step, notation, mapping, area, renewable);
  }

  public ReadOptions withNotation(Notation changed) {
    return new ReadOptions(zone, step, changed, mapping, area, renewable);
  }

  ReadOptions withMapping(Mapping changed) {
    return new ReadOptions(zone, step, notation, changed, area, renewable);
  }
}
