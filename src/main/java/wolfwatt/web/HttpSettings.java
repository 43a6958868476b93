package wolfwatt.web;

import java.util.Optional;
import java.util.Set;
import wolfwatt.input.Secret;

/**
 * Where the page and API listen.
 *
 * @param token what a request must show to change anything
 * @param hosts the public DNS names by which it may be reached, in lower case
 */
public record HttpSettings(String host, int port, Optional<Secret> token, Set<String> hosts) {
  public HttpSettings(String host, int port, Optional<Secret> token) {
    this(host, port, token, Set.of());
  }

  /** On loopback; port 0 takes any free one. */
  public static HttpSettings loopback(int port, Optional<Secret> token) {
    return new HttpSettings("127.0.0.1", port, token);
  }
}
