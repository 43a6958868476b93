package wolfwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanCommandTest {
  private static final String CASE3 = "simulators/paper/case3.yaml";
  private static final String DAY = "simulators/paper/day.csv";

  @TempDir private Path folder;

  private static Cli plan(Object... flags) {
    return Cli.run(
        Stream.concat(Stream.of("plan", CASE3, "--forecast", DAY), Stream.of(flags)).toArray());
  }

  private static JsonNode json(Cli run) throws IOException {
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  @Test
  void aPlanReadsBackThroughEvaluateToTheSameScore() throws IOException {
    Path schedule = Files.writeString(folder.resolve("plan.csv"), plan("--format", "csv").out());
    JsonNode planned = json(plan("--format", "json"));
    JsonNode scored =
        json(
            Cli.run(
                "evaluate", CASE3, "--forecast", DAY, "--schedule", schedule, "--format", "json"));
    assertThat(scored.get("objective").asDouble())
        .isCloseTo(planned.get("objective").asDouble(), within(1e-8));
    assertThat(scored.get("steps")).hasSize(24);
    assertThat(scored.get("violations")).isEmpty();
    assertThat(scored.has("solver")).isFalse();
  }

  @Test
  void theFlagThatSettlesAnAmbiguousDateIsNamedAndTaken() throws IOException {
    Path day =
        Files.writeString(
            folder.resolve("day.csv"),
            "time,load_kw,pv_kw,wind_kw,price\n03/04/2026 10:00,50,0,0,1\n03/04/2026 11:00,50,0,0,1\n");
    Cli refused = Cli.run("plan", CASE3, "--forecast", day);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("--date-order");

    Cli settled =
        Cli.run(
            "plan",
            CASE3,
            "--forecast",
            day,
            "--date-order",
            "dmy",
            "--timezone",
            "+02:00",
            "--format",
            "json");
    assertThat(json(settled).at("/steps/0/time").asText()).isEqualTo("2026-04-03T08:00:00Z");
  }

  @Test
  void theTableShowsPollutantsAndTheBound() {
    Path lpFile = folder.resolve("new/model.lp");
    assertThat(plan("--solver", "exact", "--export-lp", lpFile).out())
        .contains("objective     2168.97", "nox 0.", "lower bound   2168.97 (gap 0.000 %)");
    assertThat(lpFile).content().startsWith("Minimize");
  }

  @Test
  void reportsTheSizeAndTimeOfAShortfall() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            """
            name: weak
            timezone: Europe/Oslo
            planning: {step: 1h, horizon: 2h, uncertainty: {method: none}}
            grid: {max_import_kw: 10}
            """);
    Path forecast =
        Files.writeString(
            folder.resolve("day.csv"),
            "time,load_kw,price\n2026-01-01T00:00Z,5,1\n2026-01-01T01:00Z,14,1\n");
    String report = "4.00 kWh expected in 1 step, first at 2026-01-01 02:00+01:00";
    for (String solver : List.of("igwo", "igwo-paper", "exact")) {
      assertThat(Cli.run("plan", site, "--forecast", forecast, "--solver", solver).out())
          .contains(report);
    }
    assertThat(Cli.run("plan", site, "--forecast", forecast, "--format", "csv").err())
        .contains(report);
  }

  @Test
  void theTariffPricesAForecastThatHasNoPrices() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            "name: home\nplanning: {step: 1h}\ntariff: {import: 0.25}\n");
    Path forecast =
        Files.writeString(folder.resolve("day.csv"), "time,load_kw\n2026-01-01T00:00Z,8\n");
    Cli run = Cli.run("plan", site, "--forecast", forecast, "--format", "json");
    assertThat(json(run).get("cost").asDouble()).isCloseTo(2, within(1e-9));
    assertThat(run.err()).contains("covers only 1 of the horizon's 24 steps");
  }

  @ParameterizedTest
  @CsvSource({
    "--solver=cplex, 'must be igwo, igwo-paper or exact'",
    "--threads=0, --threads must be",
    "--time-limit=0s, --time-limit must be",
    "--gap=0.01, --gap needs --solver exact",
    "--export-lp=pom.xml/model.lp, 'it is a file, not a folder'"
  })
  void refusesBadFlags(String flag, String cause) {
    Cli run = plan(flag);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void highsPrintsNothingOnStandardOutput() throws Exception {
    Cli run = planInOwnJvm("no such jar", "--solver=exact", "--engine=highs", "--format=json");
    assertThat(run.out()).startsWith("{").endsWith("}\n");
    assertThat(json(run).get("objective").asDouble()).isCloseTo(2168.969, within(0.003));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ortools-linux", "ortools"})
  void withoutOrToolsOnlyExactFails(String missingJars) throws Exception {
    Cli exact = planInOwnJvm(missingJars, "--solver=exact");
    assertThat(exact.status()).isEqualTo(1);
    assertThat(exact.err()).contains("the exact solver is not available").hasLineCount(1);
    assertThat(
            planInOwnJvm(missingJars, "--format=csv", "--export-lp=" + folder.resolve("model.lp"))
                .status())
        .isZero();
  }

  private Cli planInOwnJvm(String missingJars, String... flags) throws Exception {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.contains(missingJars))
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(java, "-XX:TieredStopAtLevel=1", "-cp", classPath, Main.class.getName()));
    command.addAll(List.of("plan", CASE3, "--forecast", DAY));
    command.addAll(List.of(flags));
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    int status =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    return new Cli(status, Files.readString(out), Files.readString(err));
  }
}
