package wolfwatt.forecast.source;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Strikes a source's tokens from a message, since servers like to quote the request. */
final class Redaction {
  private static final Pattern SECRET_PARAMETER =
      Pattern.compile("(?i)[?&][^=&]*(?:key|token|secret|pass|auth|sig)[^=&]*=([^&]+)");
  private static final Pattern LIKELY_KEY =
      Pattern.compile("[/=]((?=[\\w-]*\\d)[\\w-]{8,}|[\\w-]{16,})");
  private static final Pattern HEADER_WORD = Pattern.compile("(\\S{4,})");

  private Redaction() {}

  static String apply(Source.Url source, String message) {
    String url = source.url().text().reveal();
    List<String> tokens =
        Stream.concat(
                Stream.of(SECRET_PARAMETER.matcher(url), LIKELY_KEY.matcher(url)),
                source.headers().values().stream()
                    .map(value -> HEADER_WORD.matcher(value.reveal())))
            .flatMap(Matcher::results)
            .map(found -> found.group(1))
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
    String safe = message;
    for (String token : tokens) {
      safe = safe.replace(token, "***");
    }
    return safe;
  }
}
