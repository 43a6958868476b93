package wolfwatt.field.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.config.SiteFile;
import wolfwatt.daemon.Daemon;
import wolfwatt.field.Link;

class ModbusDaemonTest {
  private static final ModbusAddress SETPOINT =
      Links.holding(100, RegisterType.INT32).withOrder(RegisterOrder.CDAB);

  /** The site imports 15.005 kW at a high price, so its cheap generator is run at its 12 kW. */
  @ParameterizedTest
  @ValueSource(strings = {"tcp", "rtu"})
  void theDaemonReadsAndWritesPymodbus(String line, @TempDir Path folder) throws Exception {
    Instant hour = Instant.now().truncatedTo(ChronoUnit.HOURS);
    Files.writeString(
        folder.resolve("forecast.csv"),
        IntStream.range(0, 6)
            .mapToObj(n -> hour.plus(Duration.ofHours(n)) + ",15,1\n")
            .collect(Collectors.joining("", "time,load_kw,price\n", "")));
    try (Pymodbus device = new Pymodbus(line, folder);
        Link witness = Links.open(device.endpoint(2))) {
      String connection =
          "modbus: '%s', timeout: 20s%s"
              .formatted(
                  device.endpoint(1).line().url(), line.equals("rtu") ? ", baud: 19200" : "");
      SiteFile file =
          SiteFile.parse(
              folder.resolve("site.yaml"),
              """
          mode: control
          control: {cycle: 200ms, stale_after: 30s}
          planning: {horizon: 2h}
          forecasts: [{file: forecast.csv}]
          http: {listen: "127.0.0.1:0"}
          connections:
            meter: {%s, unit: 1}
            engine: {%s, unit: 2}
          grid:
            points:
              power_kw: {via: meter, input: 200, type: float32, scale: 0.01}
          generators:
            - id: gen
              max_kw: 12
              cost_per_kwh: 0.1
              safe_setpoint_kw: 3
              points:
                power_kw: {via: engine, holding: 100, type: int32, order: CDAB, scale: 0.001}
                setpoint_kw: {via: engine, holding: 100, type: int32, order: CDAB, scale: 0.001}
                run: {via: engine, coil: 1}
          """
                  .formatted(connection, connection));
      try (Daemon daemon = Daemon.start(file, folder.resolve("state"))) {
        await()
            .atMost(Duration.ofMinutes(1))
            .untilAsserted(
                () -> {
                  assertThat(daemon.status().grid().powerKw()).isEqualTo(15.005);
                  assertThat(daemon.status().asset("gen").orElseThrow().powerKw()).isEqualTo(12);
                  assertThat(
                          Links.values(
                              witness,
                              SETPOINT,
                              ModbusAddress.of(RegisterTable.COIL, 1, RegisterType.UINT16)))
                      .containsExactly(12_000.0, 1.0);
                });
      }
      assertThat(Links.values(witness, SETPOINT)).as("parked").containsExactly(3000.0);
    }
  }
}
