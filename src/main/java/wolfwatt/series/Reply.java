package wolfwatt.series;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What a document turns out to be. */
public sealed interface Reply {
  /**
   * Time series.
   *
   * @param notes what the reader chose or passed over
   * @param nextPage the address at which the provider says that the data goes on
   */
  record Data(String format, Table table, List<String> notes, Optional<String> nextPage)
      implements Reply {}

  /** A sound document without values, as when tomorrow's prices are not out yet. */
  record NoData(String cause) implements Reply {}

  /** A provider's error message. */
  record Refusal(String cause, Optional<Instant> retryAt) implements Reply {}
}
