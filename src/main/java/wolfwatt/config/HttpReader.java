package wolfwatt.config;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import wolfwatt.input.Entry;
import wolfwatt.input.Section;
import wolfwatt.web.HttpSettings;

/** The {@code http} section. */
final class HttpReader {
  private static final Pattern LISTEN =
      Pattern.compile("(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]+)):(\\d{1,5})");
  private static final Pattern LOOPBACK = Pattern.compile("localhost|::1|127(\\.\\d{1,3}){3}");
  private static final Pattern NAME = Pattern.compile("[\\w.-]+");
  private static final int HIGHEST_PORT = 65_535;

  private record Listen(String host, int port) {}

  private HttpReader() {}

  static HttpSettings read(Section http) {
    Listen usual = new Listen("127.0.0.1", 9464);
    Entry key = http.get("listen");
    Listen listen =
        key.optional(
                given ->
                    given.parsed(
                        "a host and port, such as 127.0.0.1:9464", HttpReader::listen, usual))
            .orElse(usual);
    if (!http.get("allow_remote").flag(false) && !LOOPBACK.matcher(listen.host()).matches()) {
      key.reject(
          listen.host()
              + " can be reached from other machines; set allow_remote: true if that is meant");
    }
    return new HttpSettings(
        listen.host(),
        listen.port(),
        http.get("token").optional(Entry::secret),
        http.get("hosts").items().stream()
            .map(HttpReader::hostName)
            .collect(Collectors.toUnmodifiableSet()));
  }

  private static String hostName(Entry item) {
    return item.parsed(
        "a host name without a scheme or port, such as ems.example.com",
        text -> Optional.of(text.toLowerCase(Locale.ROOT)).filter(NAME.asMatchPredicate()),
        "");
  }

  private static Optional<Listen> listen(String text) {
    Matcher parts = LISTEN.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(3)) > HIGHEST_PORT) {
      return Optional.empty();
    }
    return Optional.of(
        new Listen(
            Objects.requireNonNullElse(parts.group(1), parts.group(2)),
            Integer.parseInt(parts.group(3))));
  }
}
