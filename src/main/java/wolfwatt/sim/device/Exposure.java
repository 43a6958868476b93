package wolfwatt.sim.device;

import java.util.Set;
import java.util.regex.Pattern;
import wolfwatt.field.Endpoint;
import wolfwatt.input.BadInputException;

/** The hosts beyond loopback that a user has asked, by name, for simulators to listen on. */
public record Exposure(Set<String> hosts) {
  public static final Exposure NONE = new Exposure(Set.of());

  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");

  public Exposure {
    hosts = Set.copyOf(hosts);
  }

  /**
   * Checks an endpoint's host before a server binds it.
   *
   * @throws BadInputException unless it is loopback or was asked for
   */
  void require(Endpoint endpoint, String host) {
    if (!LOOPBACK.matcher(host).matches() && !hosts.contains(host)) {
      throw new BadInputException(
          endpoint.describe(),
          "simulators listen only on loopback; if "
              + host
              + " is this computer, allow it with --expose "
              + host);
    }
  }
}
