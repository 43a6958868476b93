package wolfwatt.web;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;

import com.sun.net.httpserver.Headers;
import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps other websites from reaching the daemon through an operator's browser. */
record OriginGuard(HttpSettings settings, Headers request) {
  /** Addresses, and names that nobody can register in the public DNS and then point at us. */
  private static final Pattern PRIVATE =
      Pattern.compile("[\\d.]+|\\[[^]]+]|[^.]+|.+\\.(localhost|local|internal|lan|home\\.arpa)");

  /** Against DNS rebinding. A request without a host is no browser's. */
  void checkHost() {
    String authority = request.getFirst("Host");
    if (authority != null && !PRIVATE.matcher(host(authority)).matches() && !isListed(authority)) {
      throw new Refusal(
          HTTP_FORBIDDEN,
          "to reach the daemon by this name, list it under http.hosts in the site file");
    }
  }

  void checkOrigin() {
    String origin = request.getFirst("Origin");
    if (origin == null) {
      return;
    }
    String authority = origin.replaceFirst("^https?://", "");
    // A reverse proxy may have replaced the host, so a listed name counts as our own too.
    if (!authority.equalsIgnoreCase(request.getFirst("Host"))
        && !settings.hosts().contains(host(authority))) {
      throw new Refusal(HTTP_FORBIDDEN, "changes from a page of another origin are refused");
    }
  }

  private boolean isListed(String authority) {
    return settings.hosts().contains(host(authority))
        || settings.host().equalsIgnoreCase(host(authority));
  }

  private static String host(String authority) {
    return authority.replaceFirst(":\\d*$", "").toLowerCase(Locale.ROOT);
  }
}
