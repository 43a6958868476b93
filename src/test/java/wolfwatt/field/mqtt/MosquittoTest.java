package wolfwatt.field.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.config.SiteFile;
import wolfwatt.daemon.Daemon;
import wolfwatt.field.Address;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Point;
import wolfwatt.field.Publisher;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.field.Role;
import wolfwatt.field.mqtt.MqttAddress.Command;
import wolfwatt.field.mqtt.MqttAddress.State;
import wolfwatt.sim.device.MqttServer;
import wolfwatt.time.SiteClock;

class MosquittoTest {
  private static final String LOGIN = "username: ems, password: s3cret";
  private static final String IDENTITY = "certificate: client.crt, key: client.key";
  private static final String SECURE = "ca: ca.crt, " + IDENTITY + ", " + LOGIN;

  @TempDir Path folder;
  private Mosquitto broker;

  private static ConditionFactory await() {
    return Awaitility.await()
        .atMost(Mosquitto.PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(20));
  }

  @BeforeEach
  void prepare() {
    broker = new Mosquitto(folder);
  }

  @AfterEach
  void stop() {
    broker.close();
  }

  @Test
  void theDaemonControlsOverTlsThoughTheBrokerIsLateAndRestarts() throws Exception {
    broker.withTls();
    Path site = folder.resolve("site.yaml");
    Files.writeString(
        site,
        """
        name: Test site
        mode: control
        http: {listen: "127.0.0.1:0"}
        control: {cycle: 200ms, stale_after: 3s}
        planning: {step: 1h, horizon: 4h}
        connections:
          broker: {mqtt: "ssl://127.0.0.1:%d", timeout: 20s, %s}
        grid:
          points:
            power_kw: {via: broker, topic: meter, json: /power}
            setpoint_kw: {via: broker, topic: grid/set, payload: '{"w": {value}}', scale: 0.001}
        """
            .formatted(broker.tlsPort, SECURE));
    try (Daemon daemon = Daemon.start(SiteFile.read(site), folder.resolve("state"))) {
      await()
          .until(
              () -> daemon.status().connections().stream().anyMatch(link -> link.failures() > 0));
      for (int kw : List.of(12, 17)) {
        broker.start();
        List<String> heard = broker.subscribe(broker.port, "#");
        broker.repeat("meter", "{\"power\": " + kw + "}");

        await()
            .untilAsserted(() -> assertThat(heard).contains("0 grid/set {\"w\": " + kw + "000}"));
        await()
            .untilAsserted(
                () ->
                    assertThat(heard)
                        .anyMatch(line -> line.contains("wolfwatt/Test-site/status {")));
        broker.kill();
      }
    }
  }

  @Test
  void aRetainedReadingIsNotFreshButARetainedForecastCounts() throws Exception {
    broker.start();
    broker.publish("power", "5", "-r");
    State power = State.of("power", "");
    State trusted = new State("power", "", Map.of(), true);
    try (Link link = plainLink("")) {
      await().until(() -> link.read(List.of(power, trusted)).get(1).isGood());
      assertThat(read(link, power).quality()).isEqualTo(Quality.STALE);
      await().until(() -> link.fetch(power).isPresent());

      broker.publish("power", "6");
      await().until(() -> read(link, power).value() == 6);
      broker.publish("power", "unavailable");
      await().until(() -> read(link, power).quality() == Quality.NO_VALUE);
    }
  }

  @Test
  void anOversizedMessageCostsOnlyItsOwnTopic() throws Exception {
    broker.start();
    Files.write(folder.resolve("huge"), new byte[5 * 1024 * 1024]);
    broker.run(
        "mosquitto_pub",
        "-h",
        "127.0.0.1",
        "-p",
        "" + broker.port,
        "-q",
        "1",
        "-r",
        "-t",
        "huge",
        "-f",
        "huge");
    try (Link link = plainLink("")) {
      State huge = State.of("huge", "");
      await().until(() -> link.fetch(huge).isPresent());
      await().until(() -> read(link, huge).raw().contains("over the limit of 4 MiB"));

      State power = State.of("power", "");
      read(link, power);
      broker.publish("power", "6");
      await().until(() -> read(link, power).value() == 6);
      assertThat(link.session()).isOne();
    }
  }

  @Test
  void aMessageAboutSomethingElseLeavesAReadingToAge() throws Exception {
    broker.start();
    List<Address> both = List.of(State.of("state", "/a"), State.of("state", "/b"));
    try (Link link = plainLink("")) {
      link.read(both);
      broker.publish("state", "{\"a\": 1}");
      await().until(() -> link.read(both).get(0).isGood());
      Reading first = link.read(both).get(0);

      broker.publish("state", "{\"b\": 2}");
      await().until(() -> link.read(both).get(1).isGood());
      assertThat(link.read(both).get(0)).isEqualTo(first);
    }
  }

  @Test
  void setpointsAreNeitherRetainedNorKeptForABrokerThatIsAway() throws Exception {
    broker.start();
    try (Link link = plainLink("prefix: site")) {
      Command setpoint = new Command("set", "{value}", Map.of(), 2, 1);
      link.write(setpoint, 1);
      broker.kill();
      assertThatThrownBy(() -> link.write(setpoint, 2)).isInstanceOf(LinkException.class);

      broker.start();
      broker.publish("ready", "1", "-r");
      List<String> heard = broker.subscribe(broker.port, "+");
      await().until(() -> !heard.isEmpty());
      for (int i = 0; i < 30; i++) {
        link.write(new Command("set", "{value}", Map.of(), 2, i % 3), 3.14159);
      }
      await().until(() -> heard.size() >= 31);
      assertThat(heard).containsOnly("1 ready 1", "0 set 3.14");

      List<String> late = broker.subscribe(broker.port, "#");
      await().untilAsserted(() -> assertThat(late).containsOnly("1 ready 1", "1 site/online true"));
    }
  }

  @Test
  void theWillAnnouncesALostConnectionAndReportsReturnAfterARestart() throws Exception {
    broker.start();
    try (Link link = plainLink("prefix: site, client_id: ems")) {
      ((Publisher) link).publish("plan", "{}");
      broker.kill();
      broker.start();
      await().ignoreExceptions().until(() -> link.read(List.of()).isEmpty() && link.session() == 2);
      List<String> heard = broker.subscribe(broker.port, "site/#");
      await()
          .untilAsserted(
              () -> assertThat(heard).containsOnly("1 site/online true", "1 site/plan {}"));

      broker.publish("takes/the/id", "1", "-i", "ems");
      await().until(() -> heard.contains("0 site/online false"));
    }
  }

  @Test
  void aFailedTlsConnectionSaysWhichSideAndWhichFile() throws Exception {
    broker.withTls().start();
    broker.certificate("other");
    broker.run(
        "openssl",
        "pkcs8",
        "-topk8",
        "-in",
        "client.key",
        "-out",
        "locked.key",
        "-passout",
        "pass:s3cret");
    String url = "ssl://127.0.0.1:" + broker.tlsPort;
    String locked =
        "ca: ca.crt, certificate: client.crt, key: locked.key, " + LOGIN + ", key_password: ";

    assertThat(failure(url, locked + "s3cret")).isEmpty();
    assertThat(failure(url, locked + "wrong")).contains("locked.key: key_password does not open");
    assertThat(failure(url, SECURE.replace("ca.crt", "other.crt")))
        .contains("we do not trust the broker", "other.crt");
    assertThat(failure(url, SECURE.replace("ca.crt", "ca.key")))
        .contains("ca.key: holds no PEM or DER certificate");
    assertThat(failure(url, SECURE.replace("client.", "other.")))
        .contains("does not trust our certificate", "other.crt");
    assertThat(failure(url, "ca: ca.crt, " + LOGIN)).contains("wants a client certificate");
    assertThat(failure(url, SECURE + "2"))
        .contains("refused the username or password")
        .doesNotContain("s3cret");
    assertThat(failure(url.replace("127.0.0.1", "localhost"), SECURE))
        .contains("not made for localhost");
    assertThat(failure(url.replace("ssl", "tcp"), LOGIN)).contains("write ssl://");
    assertThat(failure("ssl://127.0.0.1:" + broker.port, SECURE)).contains("write tcp://");
  }

  @Test
  void mosquittosClientsWorkAgainstTheSimulator() throws Exception {
    Point power = Point.plain("fc", Role.POWER_KW, "b", State.of("fc/state", "/phases/1/kw"));
    Point run =
        Point.plain(
            "fc",
            Role.RUN,
            "b",
            new Command("fc/set", "{\"run\": \"{value}\"}", Map.of("ON", 1.0), 0, 0));
    Plant plant = new Plant();
    plant.write(power, 4.5);
    try (MqttServer server = MqttServer.serve(MqttServer.loopback(), List.of(power, run), plant)) {
      int port = ((MqttEndpoint) server.endpoint()).port();
      server.update();
      List<String> heard = broker.subscribe(port, "fc/state");
      await()
          .untilAsserted(
              () ->
                  assertThat(heard)
                      .anyMatch(
                          line -> line.endsWith(" fc/state {\"phases\":[null,{\"kw\":4.5}]}")));

      broker.run(
          "mosquitto_pub",
          "-h",
          "127.0.0.1",
          "-p",
          "" + port,
          "-q",
          "1",
          "-t",
          "fc/set",
          "-m",
          "{\"run\": \"ON\"}");
      server.settle();
      assertThat(plant.read(run)).isEqualTo(1);
    }
  }

  private String failure(String url, String keys) {
    try (Link link = link(url, keys)) {
      link.read(List.of());
      return "";
    } catch (LinkException e) {
      return e.reason();
    }
  }

  private static Reading read(Link link, Address address) throws LinkException {
    return link.read(List.of(address)).get(0);
  }

  private Link plainLink(String keys) {
    return link("tcp://127.0.0.1:" + broker.port, keys);
  }

  private Link link(String url, String keys) {
    String yaml = "connections: {b: {mqtt: '" + url + "', timeout: 30s, " + keys + "}}";
    return SiteFile.parse(folder.resolve("site.yaml"), yaml)
        .wiring()
        .connections()
        .get("b")
        .open(new LinkContext("b", "site", SiteClock.SYSTEM, folder, true, false));
  }
}
