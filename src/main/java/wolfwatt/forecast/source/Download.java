package wolfwatt.forecast.source;

import java.net.URI;
import java.net.http.HttpResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import wolfwatt.input.BadInputException;
import wolfwatt.series.Reply;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.Table;

/** One round of requests to a URL source: each of its days, and each page of a day. */
final class Download {
  private static final int MAX_REQUESTS_A_DAY = 20;
  private static final int NO_CONTENT = 204;
  private static final int NOT_FOUND = 404;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final Source.Url source;
  private final Http http;
  private final Instant now;
  private final Set<String> notes = new LinkedHashSet<>();
  private Table table = Table.EMPTY;
  private String whyEmpty = "holds no values";

  Download(Source.Url source, Http http, Instant now) {
    this.source = source;
    this.http = http;
    this.now = now;
  }

  /** A day without data is no failure as long as another has some: tomorrow may not be out yet. */
  void run() throws FetchException, InterruptedException {
    ZonedDateTime today = now.atZone(source.options().zone()).truncatedTo(ChronoUnit.DAYS);
    for (int day = 0; day < source.days(); day++) {
      Optional<URI> next = Optional.of(source.url().on(today.plusDays(day)));
      for (int requests = 0; next.isPresent(); requests++) {
        if (requests == MAX_REQUESTS_A_DAY) {
          throw new FetchException(
              "goes on for more than " + MAX_REQUESTS_A_DAY + " pages; ask for a shorter period",
              source.every());
        }
        next = fetch(next.get());
      }
    }
    if (table.start().isEmpty()) {
      throw new FetchException(whyEmpty);
    }
  }

  /** What has arrived, even if the round then failed. */
  Table table() {
    return table;
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the address to go on at. */
  private Optional<URI> fetch(URI uri) throws FetchException, InterruptedException {
    HttpResponse<byte[]> response = http.exchange(source, uri);
    int status = response.statusCode();
    Optional<String> location = response.headers().firstValue("Location");
    if (REDIRECTS.contains(status) && location.isPresent()) {
      return Optional.of(onSameServer(uri, location.get()));
    }
    Reply reply = read(response);
    if (reply instanceof Reply.Refusal refusal) {
      throw new FetchException(refusal.cause(), leastWait(response, refusal));
    }
    if (reply instanceof Reply.NoData none) {
      whyEmpty = none.cause();
    } else if (reply instanceof Reply.Data data) {
      table = table.orElse(data.table());
      notes.addAll(data.notes());
      if (data.nextPage().isPresent()) {
        return Optional.of(onSameServer(uri, data.nextPage().get()));
      }
    }
    return Optional.empty();
  }

  private Reply read(HttpResponse<byte[]> response) {
    int status = response.statusCode();
    boolean succeeded = status / 100 == 2;
    String heading = "HTTP status " + status;
    if (status == NO_CONTENT || (status == NOT_FOUND && source.days() > 1)) {
      return new Reply.NoData(heading);
    }
    try {
      Reply reply = SeriesReader.reply(response.body(), "the reply", source.options());
      if (succeeded) {
        return reply;
      }
      if (reply instanceof Reply.Refusal refusal) {
        return new Reply.Refusal(heading + ": " + refusal.cause(), refusal.retryAt());
      }
      // ENTSO-E has been known to send "no data" as a bad request.
      return reply instanceof Reply.NoData && status == 400 && response.body().length > 0
          ? reply
          : new Reply.Refusal(heading, Optional.empty());
    } catch (BadInputException e) {
      return new Reply.Refusal(
          succeeded ? e.faults().get(0).toString() : heading, Optional.empty());
    }
  }

  /**
   * What the server asks for. If it only faults the request, asking sooner than usual is futile.
   */
  private Duration leastWait(HttpResponse<byte[]> response, Reply.Refusal refusal) {
    return response
        .headers()
        .firstValue("Retry-After")
        .flatMap(this::retryAt)
        .or(refusal::retryAt)
        .map(time -> Duration.between(now, time))
        .orElse(response.statusCode() / 100 == 4 ? source.every() : Duration.ZERO);
  }

  private Optional<Instant> retryAt(String header) {
    try {
      return Optional.of(
          header.matches("\\d{1,12}")
              ? now.plusSeconds(Long.parseLong(header))
              : DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /**
   * Every request carries the source's tokens, so none may go to a server that the user did not
   * name.
   */
  private URI onSameServer(URI current, String link) throws FetchException {
    URI next;
    try {
      // URI.resolve drops the last segment of the path before a bare query.
      next = current.resolve(link.startsWith("?") ? current.getRawPath() + link : link);
    } catch (IllegalArgumentException e) {
      throw new FetchException("points on to an address that is not valid", source.every());
    }
    if (!origin(next).equalsIgnoreCase(origin(current))) {
      throw new FetchException(
          "points on to another server, " + origin(next) + ", which is not followed",
          source.every());
    }
    return next;
  }

  private static String origin(URI uri) {
    int usualPort = "https".equalsIgnoreCase(uri.getScheme()) ? 443 : 80;
    return uri.getScheme()
        + "://"
        + uri.getHost()
        + ":"
        + (uri.getPort() < 0 ? usualPort : uri.getPort());
  }
}
