package wolfwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.Peers;

/** The built .deb, unpacked outside the checkout. */
class PackageIT {
  @TempDir static Path folder;
  private static Path deb;
  private static Path root;
  private static Path wolfwatt;

  @BeforeAll
  static void unpack() throws IOException {
    assumeFalse(System.getProperty("deb.file", "").isEmpty(), "no .deb was built");
    deb = Path.of(System.getProperty("deb.file"));
    root = folder.resolve("a root");
    wolfwatt = root.resolve("usr/bin/wolfwatt");
    Child.run(folder, Peers.program("dpkg-deb"), "--extract", deb, root);
  }

  @Test
  void lintianFindsNoError() {
    // It leaves files in the temporary directory.
    Child.run(
        folder, "env", "TMPDIR=" + folder, Peers.program("lintian"), "--fail-on", "error", deb);
  }

  @Test
  void theDemoRunsOverAllThreeProtocols() throws IOException {
    JsonNode result =
        new ObjectMapper()
            .readTree(
                Child.run(
                    folder,
                    wolfwatt,
                    "demo",
                    "--duration",
                    "2h",
                    "--speed",
                    7200,
                    "--port",
                    0,
                    "--format",
                    "json"));

    assertThat(result.get("plans").asInt()).isPositive();
    assertThat(result.get("limit_violations").asInt()).isZero();
    assertThat(result.get("writes")).hasSize(3).allMatch(count -> count.asInt() > 0);
  }

  @Test
  void theExactSolverFindsItsNativeCode() throws IOException {
    Path paper = root.resolve("usr/share/wolfwatt/simulators/paper");
    String plan =
        Child.run(
            folder,
            wolfwatt,
            "plan",
            paper.resolve("case1.yaml"),
            "--forecast",
            paper.resolve("day.csv"),
            "--solver",
            "exact",
            "--format",
            "json");

    assertThat(new ObjectMapper().readTree(plan).get("steps")).hasSize(24);
  }

  @Test
  void theSiteIsValidKeptOnUpgradeAndInShadowMode() {
    assertThat(Child.run(folder, wolfwatt, "check", root.resolve("etc/wolfwatt/site.yaml")))
        .contains("in shadow mode");
    assertThat(Child.run(folder, "dpkg-deb", "--info", deb, "conffiles"))
        .contains("/etc/wolfwatt/site.yaml");
  }

  @Test
  void bashCompletesCommands() {
    String script =
        "source \"$0\"; COMP_WORDS=(wolfwatt ba) COMP_CWORD=1 COMP_LINE='wolfwatt ba'; _complete_wolfwatt; echo \"${COMPREPLY[@]}\"";
    assertThat(
            Child.run(
                folder,
                Peers.program("bash"),
                "-c",
                script,
                root.resolve("usr/share/bash-completion/completions/wolfwatt")))
        .isEqualTo("backtest\n");
  }

  @Test
  void whatTheJvmSaysStaysOffStandardOutput() {
    Map<String, String> atOdds = Map.of("WOLFWATT_JAVA_OPTS", "-Xmx64m -Xmn128m");
    try (Child child = Child.start(folder, atOdds, wolfwatt, "--version")) {
      assertThat(child.succeed()).matches("wolfwatt \\d\\S+\n");
      assertThat(child.err()).contains("[warning]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wolfwatt.service", "wolfwatt-sim.service"})
  void systemdFindsTheUnitSoundAndHardened(String name) throws IOException {
    String analyze = Peers.program("systemd-analyze");
    Path unit = root.resolve("lib/systemd/system").resolve(name);
    Child.run(folder, analyze, "security", "--offline=true", "--threshold=25", unit);

    // It wants the command to exist, and only warns of a key that it does not know.
    Path moved =
        Files.writeString(
            folder.resolve(name),
            Files.readString(unit).replace("=/usr/bin/wolfwatt", "=\"" + wolfwatt + "\""));
    try (Child verify = Child.start(folder, Map.of(), analyze, "verify", "--man=no", moved)) {
      assertThat(verify.succeed() + verify.err()).doesNotContain(name);
    }
  }
}
