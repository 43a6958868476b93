package wolfwatt.web;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;

import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.input.Secret;
import wolfwatt.time.SiteClock;

/** Checks the bearer token, and gives each client only so many wrong ones a minute. */
final class TokenGuard {
  static final int GUESSES = 10;
  static final Duration WINDOW = Duration.ofMinutes(1);
  static final int MOST_CLIENTS = 256;

  /** No rate of guessing finds a random token this long, so no guesser may shut its owner out. */
  static final int UNGUESSABLE_LENGTH = 20;

  private static final Logger LOG = LoggerFactory.getLogger(TokenGuard.class);
  private static final int HTTP_TOO_MANY_REQUESTS = 429;
  private static final String SCHEME = "Bearer ";
  private static final String OTHERS = "other addresses";

  private record Guesses(long firstNanos, int count) {}

  private final SiteClock clock;
  private final Map<String, Guesses> guesses = new HashMap<>();

  TokenGuard(SiteClock clock) {
    this.clock = clock;
  }

  synchronized void check(
      Optional<Secret> configured, @Nullable String authorization, InetAddress from) {
    String token =
        configured
            .map(secret -> secret.reveal().strip())
            .filter(text -> !text.isEmpty())
            .orElseThrow(
                () ->
                    new Refusal(
                        HTTP_FORBIDDEN,
                        "changes are refused, because the site file sets no http.token"));
    if (authorization == null
        || !authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      throw unauthorized("changes need the token, as Authorization: Bearer TOKEN");
    }
    // The time depends only on the length of the first argument, which the client knows.
    boolean right =
        MessageDigest.isEqual(
            authorization.substring(SCHEME.length()).strip().getBytes(StandardCharsets.ISO_8859_1),
            token.getBytes(StandardCharsets.UTF_8));
    if (right && token.length() >= UNGUESSABLE_LENGTH) {
      return;
    }
    String client = client(from);
    Guesses made = guesses.getOrDefault(client, new Guesses(clock.nanos(), 0));
    if (made.count() >= GUESSES) {
      throw tooMany(WINDOW.minus(clock.since(made.firstNanos())));
    }
    if (!right) {
      guesses.put(client, new Guesses(made.firstNanos(), made.count() + 1));
      if (made.count() + 1 == GUESSES) {
        LOG.warn("{} wrong tokens came from {} within a minute", GUESSES, client);
      }
      throw unauthorized("the token is wrong");
    }
  }

  /** Past so many clients the rest share one allowance, so that new addresses gain nothing. */
  private String client(InetAddress from) {
    guesses.values().removeIf(made -> clock.since(made.firstNanos()).compareTo(WINDOW) >= 0);
    String address = from.getHostAddress();
    return guesses.containsKey(address) || guesses.size() < MOST_CLIENTS ? address : OTHERS;
  }

  private static Refusal unauthorized(String cause) {
    return new Refusal(Response.error(HTTP_UNAUTHORIZED, cause).with("WWW-Authenticate", "Bearer"));
  }

  private static Refusal tooMany(Duration wait) {
    long seconds = wait.toSeconds() + 1;
    return new Refusal(
        Response.error(
                HTTP_TOO_MANY_REQUESTS, "too many wrong tokens; try again in " + seconds + " s")
            .with("Retry-After", Long.toString(seconds)));
  }
}
