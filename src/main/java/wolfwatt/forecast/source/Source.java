package wolfwatt.forecast.source;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import wolfwatt.field.Feed;
import wolfwatt.input.Secret;
import wolfwatt.series.ReadOptions;

/** One item of the site file's {@code forecasts}. */
public sealed interface Source {
  /** For logs, metrics and the status page. It holds no secret. */
  String name();

  ReadOptions options();

  /** A file, read again whenever it changes. */
  record File(String name, Path path, ReadOptions options) implements Source {}

  /** A topic, node or block of registers. */
  record Device(String name, Feed feed, ReadOptions options) implements Source {
    public static String nameOf(Feed feed) {
      return feed.connection() + " " + feed.address().describe();
    }
  }

  /**
   * A web service.
   *
   * @param body JSON to POST; without it the request is a GET
   * @param days for how many days, from today on, the URL is asked
   */
  record Url(
      String name,
      UrlTemplate url,
      Map<String, Secret> headers,
      Optional<String> body,
      Duration every,
      Duration timeout,
      int days,
      ReadOptions options)
      implements Source {
    public Url {
      headers = Collections.unmodifiableMap(new LinkedHashMap<>(headers));
    }
  }
}
