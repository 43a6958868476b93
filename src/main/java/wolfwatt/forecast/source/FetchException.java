package wolfwatt.forecast.source;

import java.time.Duration;

/** A failed attempt to get data from a URL. */
final class FetchException extends Exception {
  private static final long serialVersionUID = 1L;

  private final Duration leastWait;

  FetchException(String cause) {
    this(cause, Duration.ZERO);
  }

  FetchException(String cause, Duration leastWait) {
    super(cause);
    this.leastWait = leastWait;
  }

  /** How long the server is to be left alone. */
  Duration leastWait() {
    return leastWait;
  }
}
