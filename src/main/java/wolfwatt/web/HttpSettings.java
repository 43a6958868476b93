package wolfwatt.web;

import java.util.Optional;
import wolfwatt.input.Secret;

/**
 * Where the page and API listen.
 *
 * @param token what a request must show to change anything
 */
public record HttpSettings(String host, int port, Optional<Secret> token) {
  /** On loopback; port 0 takes any free one. */
  public static HttpSettings loopback(int port, Optional<Secret> token) {
    return new HttpSettings("127.0.0.1", port, token);
  }
}
