package wolfwatt.field.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.junit.jupiter.api.Test;
import wolfwatt.field.LinkException;
import wolfwatt.sim.device.MqttServer;

class MqttSessionTest {
  private static final byte[] ACCEPTED = {0x20, 2, 0, 0};
  private static final MqttSession.Listener DEAF = (topic, payload, retained) -> {};

  @Test
  void aBrokerThatNeverAnswersTimesOutAndLeavesNoThread() throws Exception {
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      MqttEndpoint broker =
          MqttEndpoint.plain("127.0.0.1", mute.getLocalPort(), Duration.ofMillis(500));
      assertThatThrownBy(
              () ->
                  MqttSession.connect(
                      broker, Optional.of("unanswered"), new MqttConnectOptions(), DEAF))
          .hasMessage("the broker did not answer within 500ms");
      awaitNoThreadOf("unanswered");
    }
  }

  @Test
  void aPortThatHangsUpAtOnceLeavesNoThread() throws Exception {
    try (ServerSocket rude = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      MqttEndpoint broker =
          MqttEndpoint.plain("127.0.0.1", rude.getLocalPort(), Duration.ofSeconds(3));
      for (int attempt = 0; attempt < 5; attempt++) {
        CompletableFuture<Void> served = CompletableFuture.runAsync(() -> acceptAndHangUp(rude));
        assertThatThrownBy(
                () ->
                    MqttSession.connect(
                        broker, Optional.of("spurned"), new MqttConnectOptions(), DEAF))
            .isInstanceOf(LinkException.class);
        served.join();
      }
      awaitNoThreadOf("spurned");
    }
  }

  @Test
  void aWriteThatTheBrokerDoesNotConfirmFailsAndResetsTheConnection() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Void> served =
          CompletableFuture.runAsync(() -> acceptAndFallSilent(server));
      MqttEndpoint broker =
          MqttEndpoint.plain("127.0.0.1", server.getLocalPort(), Duration.ofSeconds(3));
      try (MqttSession session = MqttSession.connect(broker, DEAF)) {
        assertThatThrownBy(() -> session.publish("set", new byte[1], 0, false))
            .hasMessageContaining("did not answer");
        assertThat(session.isOpen()).isFalse();
        assertThatThrownBy(served::join).hasMessageContaining("Connection reset");
      }
    }
  }

  @Test
  void aListenerThatThrowsDoesNotEndTheSession() throws Exception {
    try (MqttServer server = MqttServer.serve(MqttServer.loopback(), List.of(), new Plant());
        MqttSession session =
            MqttSession.connect(
                (MqttEndpoint) server.endpoint(),
                (topic, payload, retained) -> {
                  throw new IllegalStateException("defect");
                })) {
      session.subscribe(List.of("t"), 1);
      session.publish("t", new byte[1], 1, false);
      session.catchUp();
      assertThat(session.isOpen()).isTrue();
      assertThat(Path.of("").toAbsolutePath())
          .isDirectoryNotContaining("regex:.*/(data|wolfwatt\\w+-tcp.*)");
    }
  }

  @Test
  void connectionsThatNameOnePortShareABrokerUntilTheLastCloses() throws Exception {
    MqttServer first = MqttServer.serve(MqttServer.loopback(), List.of(), new Plant());
    MqttEndpoint broker = (MqttEndpoint) first.endpoint();
    try (MqttServer second = MqttServer.serve(broker, List.of(), new Plant())) {
      first.close();
      MqttSession.connect((MqttEndpoint) second.endpoint(), DEAF).close();
    }
    assertThatThrownBy(() -> MqttSession.connect(broker, DEAF)).isInstanceOf(LinkException.class);
  }

  private static void awaitNoThreadOf(String clientId) {
    await()
        .atMost(Mosquitto.PATIENCE)
        .until(
            () ->
                Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().contains(clientId)));
  }

  private static void acceptAndHangUp(ServerSocket server) {
    try {
      server.accept().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void acceptAndFallSilent(ServerSocket server) {
    try (Socket client = server.accept()) {
      client.getInputStream().read();
      client.getOutputStream().write(ACCEPTED);
      client.getInputStream().readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
