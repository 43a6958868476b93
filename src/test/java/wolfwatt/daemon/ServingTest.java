package wolfwatt.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.Peers;
import wolfwatt.web.Client;

/** The HTTP server of a real daemon. */
class ServingTest {
  private static final String START = "2025-03-10T08:00:00Z";

  @TempDir Path directory;

  @Test
  void isAliveAtOnceAndReadyOnceItHasAPlan() throws Exception {
    try (SmallSite site = new SmallSite(directory, START);
        Daemon daemon = site.daemon()) {
      Client client = new Client(daemon.address());
      assertThat(client.get("healthz").statusCode()).isEqualTo(200);
      assertThat(client.get("readyz").statusCode()).isEqualTo(503);
      assertThat(client.get("api/v1/plan").statusCode()).isEqualTo(503);
      assertThat(client.get("metrics").body())
          .contains("wolfwatt_power_watts{asset=\"grid\",kind=\"grid\",site=\"small\"} NaN");

      site.run(daemon, 3);

      assertThat(client.get("readyz").statusCode()).isEqualTo(200);
      assertThat(client.json("api/v1/status").get("load_kw").asDouble()).isEqualTo(40);
      assertThat(client.json("api/v1/plan").get("steps")).hasSize(24);
      assertThat(client.get("metrics").body())
          .contains("wolfwatt_power_watts{asset=\"fc\",kind=\"generator\",site=\"small\"} 10000.0");
    }
  }

  @Test
  void metricsAreCleanUnderPromtool() throws Exception {
    String promtool = Peers.program("promtool");
    try (SmallSite site = new SmallSite(directory, START);
        Daemon daemon = site.daemon()) {
      site.run(daemon, 2);
      Path scraped =
          Files.writeString(
              directory.resolve("metrics"), new Client(daemon.address()).get("metrics").body());
      Process check =
          new ProcessBuilder(promtool, "check", "metrics")
              .redirectInput(scraped.toFile())
              .redirectErrorStream(true)
              .start();
      assertThat(check.getInputStream()).isEmpty();
      assertThat(check.waitFor()).isZero();
    }
  }

  @Test
  void aTakenPortIsOneClearLineAndLeavesTheStateFree() throws Exception {
    try (SmallSite site = new SmallSite(directory, START)) {
      try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        site.edit("127.0.0.1:0", "127.0.0.1:" + taken.getLocalPort());
        assertThatThrownBy(site::daemon)
            .isInstanceOf(UncheckedIOException.class)
            .hasMessageContaining("cannot listen on 127.0.0.1:" + taken.getLocalPort())
            .hasMessageNotContaining("\n");
      }
      assertThat(site.writes).isEmpty();
      site.daemon().close();
    }
  }
}
