package wolfwatt.forecast.source;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wolfwatt.input.Secret;

/** A URL that may hold a token, and dates such as {@code {date}} or {@code {date+2:yyyyMMdd}}. */
public record UrlTemplate(Secret text) {
  private static final Pattern DATE = Pattern.compile("\\{date([-+]\\d{1,3})?(?::([^}]+))?}");

  /** The host and port; empty unless this makes a valid http or https URL. */
  public Optional<String> server() {
    try {
      URI uri = new URI(expand(LocalDate.EPOCH.atStartOfDay(ZoneOffset.UTC)));
      boolean valid =
          uri.getHost() != null
              && uri.getUserInfo() == null
              && uri.getPort() <= 0xFFFF
              && String.valueOf(uri.getScheme()).matches("(?i)https?");
      return valid ? Optional.of(uri.getAuthority()) : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException | DateTimeException e) {
      return Optional.empty();
    }
  }

  public boolean hasDate() {
    return DATE.matcher(text.reveal()).find();
  }

  URI on(ZonedDateTime midnight) {
    return URI.create(expand(midnight));
  }

  private String expand(ZonedDateTime midnight) {
    return DATE.matcher(text.reveal())
        .replaceAll(
            date -> {
              int shift = Integer.parseInt(Objects.requireNonNullElse(date.group(1), "0"));
              String pattern = Objects.requireNonNullElse(date.group(2), "yyyy-MM-dd");
              ZonedDateTime day = midnight.plusDays(shift);
              return pattern.equals("unix")
                  ? String.valueOf(day.toEpochSecond())
                  : Matcher.quoteReplacement(
                      DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                          .format(day.toLocalDateTime()));
            });
  }
}
