package wolfwatt.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;
import wolfwatt.sim.device.Exposure;

/** The {@code --expose} of the commands that serve a site's own addresses. */
final class ExposeOption {
  @Option(
      names = "--expose",
      paramLabel = "HOST",
      description =
          "Lets simulators listen on this address of the site file, which is not loopback. Anyone who reaches it can write to them.")
  private List<String> hosts = new ArrayList<>();

  Exposure exposure() {
    return new Exposure(Set.copyOf(hosts));
  }
}
