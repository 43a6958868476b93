package wolfwatt.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.Sites;
import wolfwatt.field.Point;
import wolfwatt.field.PointOptions;
import wolfwatt.field.Protocol;
import wolfwatt.field.Role;
import wolfwatt.field.Wiring;
import wolfwatt.field.mqtt.MqttAddress.Command;
import wolfwatt.field.mqtt.MqttAddress.State;
import wolfwatt.field.mqtt.MqttEndpoint;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Fault;

class WiringReaderTest {
  private static final String CONNECTIONS =
      "connections: {bus: {modbus: 'tcp://127.0.0.1:1502'}, broker: {mqtt: 'tcp://127.0.0.1'}}\n";
  private static final String STORE = "id: ess, max_kwh: 9, max_charge_kw: 9, max_discharge_kw: 9";

  private static List<String> faults(String yaml) {
    try {
      Sites.file(yaml);
      return List.of();
    } catch (BadInputException e) {
      return e.faults().stream().map(Fault::toString).toList();
    }
  }

  private static List<String> warnings(String yaml) {
    return Sites.file(CONNECTIONS + yaml).warnings().stream().map(Fault::cause).toList();
  }

  @Test
  void aSiteThatOnlyPlansHasNoWiring() {
    assertThat(SiteFile.read(Path.of("simulators/paper/case3.yaml")).wiring())
        .isEqualTo(Wiring.NONE);
  }

  @Test
  void theExampleReadsAndWritesOverEveryProtocolWithoutAWarning() {
    SiteFile example = SiteFile.read(Path.of("config/example.yaml"));
    Wiring wiring = example.wiring();

    assertThat(example.warnings()).isEmpty();
    assertThat(wiring.connections().values())
        .allMatch(endpoint -> endpoint.describe().contains("127.0.0.1"));
    for (Role role : List.of(Role.POWER_KW, Role.SETPOINT_KW)) {
      assertThat(
              wiring.points().stream()
                  .filter(point -> point.role() == role)
                  .map(point -> wiring.connections().get(point.connection()).protocol()))
          .contains(Protocol.values());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          power_kw: {via: brokr, topic: a}                          | no connection 'brokr'; the nearest is 'broker'
          power_kw: {topic: a}                                      | via is missing
          power: {via: broker, topic: a}                            | the nearest valid key is 'power_kw'
          limit_kw: {via: broker, topic: a}                         | unknown key 'limit_kw'
          power_kw: {via: broker, topic: a, scale: 0}               | scale must be a number other than 0
          power_kw: {via: broker, topic: a, dead_band: 1}           | unknown key 'dead_band'
          power_kw: {via: broker, topic: a, min: 2, max: 1}         | min must be below max
          power_kw: {via: broker, topic: a/+}                       | without the wildcards
          power_kw: {via: broker, topic: a, json: $.power}          | a JSON pointer such as /power
          charge_kw: {via: broker, topic: a}                        | needs both charge_kw and discharge_kw
          setpoint_kw: {via: broker, topic: a, payload: 'on'}       | text with {value} in it
          setpoint_kw: {via: broker, topic: a, payload: {p: 1}}     | put single quotes around it
          setpoint_kw: {via: broker, topic: a, retain: true}        | unknown key 'retain'
          setpoint_kw: {via: broker, topic: a, read_back: true}     | where the device reports the value
          setpoint_kw: {via: bus, holding: 1, tolerance: 1}         | no meaning without read_back
          setpoint_kw: {via: bus, holding: 1, device_timeout: 1s}   | at least two cycles
          constants: [{via: bus, holding: 1}]                       | value is missing
          """)
  void oneSlipInAPointIsOneFaultOnItsLine(String point, String cause) {
    assertThat(faults(CONNECTIONS + "storage: [{" + STORE + ",\n  points: {" + point + "}}]"))
        .singleElement()
        .asString()
        .startsWith("site.yaml:3: ")
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          mqqt: 'tcp://127.0.0.1'                 | exactly one of the keys modbus, opcua and mqtt
          mqtt: '127.0.0.1:1883'                  | tcp://host:port or ssl://host:port
          mqtt: 'tcp://127.0.0.1:70000'           | tcp://host:port or ssl://host:port
          mqtt: 'tcp://ems:s3cret@127.0.0.1'      | use the keys username and password
          mqtt: 'tcp://127.0.0.1', ca: ca.crt     | write ssl://
          mqtt: 'ssl://127.0.0.1', key: a.key     | certificate is missing
          mqtt: 'tcp://127.0.0.1', password: s3cret | username is missing
          """)
  void oneSlipInAConnectionIsOneFaultAndShowsNoSecret(String keys, String cause) {
    assertThat(
            faults(
                "connections: {a: {" + keys + "}}\ngrid: {points: {power_kw: {via: a, topic: t}}}"))
        .singleElement()
        .asString()
        .contains(cause)
        .doesNotContain("s3cret");
  }

  @Test
  void aPasswordComesFromAFileAndIsNeverPrinted(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("password"), "s3cret\r\n");
    String yaml =
        "connections: {a: {mqtt: 'tcp://127.0.0.1', username: ems, password: '${file:password}'}}";
    MqttEndpoint broker =
        (MqttEndpoint)
            SiteFile.parse(folder.resolve("site.yaml"), yaml).wiring().connections().get("a");

    assertThat(broker.login().orElseThrow().password().reveal()).isEqualTo("s3cret");
    assertThat(broker.toString()).doesNotContain("s3cret");
  }

  @Test
  void aBrokerNamedTwiceGetsTheReportsOnce() {
    assertThat(
            Sites.file(
                    "connections: {a: {mqtt: 'tcp://127.0.0.1'}, b: {mqtt: 'mqtt://127.0.0.1:1883'}}")
                .wiring()
                .connections()
                .values())
        .extracting(broker -> ((MqttEndpoint) broker).publishes())
        .containsExactly(true, false);
  }

  @Test
  void oneProfileDescribesManyDevices() {
    Wiring wiring =
        Sites.file(
                CONNECTIONS
                    + """
                    profiles:
                      inverter:
                        points:
                          power_kw: {topic: "{room}/{id}/state", json: /w, scale: 0.001}
                          limit_kw: {topic: "{room}/{id}/set", payload: '{"w": {value}}'}
                    renewables:
                      - {id: east, profile: {name: inverter, via: broker, with: {room: roof}}}
                      - id: west
                        profile: {name: inverter, via: broker, scale: -2, with: {room: shed}}
                        points:
                          limit_kw: {via: bus, holding: 7}
                    """)
            .wiring();

    assertThat(wiring.points()).hasSize(4);
    assertThat(wiring.point("east", Role.LIMIT_KW).orElseThrow().address())
        .isEqualTo(
            new Command("roof/east/set", "{\"w\": {value}}", Map.of(), Command.MOST_DECIMALS, 0));
    assertThat(wiring.point("west", Role.POWER_KW))
        .contains(
            new Point(
                "west",
                Role.POWER_KW,
                "broker",
                State.of("shed/west/state", "/w"),
                -0.002,
                0,
                PointOptions.DEFAULT));
    assertThat(wiring.point("west", Role.LIMIT_KW).orElseThrow().connection()).isEqualTo("bus");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {name: metre, via: broker}       | site.yaml:3: there is no profile 'metre'; the nearest is 'meter'
          {name: meter, via: broker}       | site.yaml:3: this profile needs `with: {serial: ...}`
          {name: meter, with: {serial: 1}} | site.yaml:3: via is missing
          {file: absent.yaml, via: broker} | site.yaml:3: absent.yaml: no such file
          meter                            | site.yaml:3: write the profile as {name: ..., via: ...} or {file: ..., via: ...}
          """)
  void aProfileUsedWronglyIsBlamedWhereItIsUsed(String use, String fault) {
    assertThat(
            faults(
                CONNECTIONS
                    + "profiles: {meter: {points: {power_kw: {topic: '{serial}'}}}}\ngrid: {profile: "
                    + use
                    + "}"))
        .containsExactly(fault);
  }

  @Test
  void everyShippedProfileLoads() throws IOException {
    try (Stream<Path> profiles = Files.list(Path.of("config/profiles"))) {
      assertThat(profiles)
          .isNotEmpty()
          .allSatisfy(
              profile ->
                  assertThat(
                          Sites.file(
                                  CONNECTIONS
                                      + "grid: {profile: {via: bus, file: '"
                                      + profile
                                      + "'}}")
                              .wiring()
                              .point("grid", Role.POWER_KW))
                      .isPresent());
    }
  }

  @Test
  void controlModeWarnsOfWhatItLacks() {
    String assets =
        "storage: [{"
            + STORE
            + "}]\nrenewables: [{id: pv, curtailable: true, points: {power_kw: {via: bus, input: 0}}}]";
    assertThat(warnings(assets)).isEmpty();
    assertThat(warnings("mode: control\n" + assets))
        .extracting(warning -> warning.replaceFirst(",.*", ""))
        .containsExactlyInAnyOrder(
            "grid has no power_kw point",
            "ess has no power_kw point",
            "ess has no setpoint_kw point",
            "ess has no soc_percent or energy_kwh point",
            "pv is curtailable but has no limit_kw point");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          points: {setpoint_kw: {via: bus, holding: 0}}                                 | true
          points: {setpoint_kw: {via: bus, holding: 0, device_timeout: 30s}}            | false
          points: {setpoint_kw: {via: bus, holding: 0}, heartbeat: {via: bus, coil: 0}} | false
          sunspec: {via: bus}                                                           | true
          sunspec: {via: bus, device_timeout: 30s}                                      | false
          """)
  void aControlledDeviceWithoutAWatchdogDrawsAWarning(String keys, boolean warned) {
    assertThat(
            warnings("mode: control\nstorage: [{" + STORE + ", " + keys + "}]").stream()
                .anyMatch(warning -> warning.startsWith("ess has no watchdog")))
        .isEqualTo(warned);
  }
}
