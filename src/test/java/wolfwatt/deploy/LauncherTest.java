package wolfwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.Peers;

/** bin/wolfwatt in a checkout, with scripts in the place of Maven and Java. */
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;
  private Path link;

  @BeforeEach
  void layOut() throws IOException {
    Peers.program("flock");
    checkout = folder.resolve("my checkout");
    for (String name : List.of("bin", "src/main", "simulators/paper", "config")) {
      Files.createDirectories(checkout.resolve(name));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    Files.createFile(checkout.resolve("config/site.schema.json"));
    Path launcher =
        Files.copy(
            Path.of("bin/wolfwatt"),
            checkout.resolve("bin/wolfwatt"),
            StandardCopyOption.COPY_ATTRIBUTES);
    link = Files.createSymbolicLink(folder.resolve("link"), launcher);
    program(
        "mvn", "echo built | tee -a builds; sleep 0.3; mkdir -p target; touch target/wolfwatt.jar");
    program("java", "printf '%s\\n' $$ \"$@\"");
  }

  @Test
  void becomesTheJvmAndPassesArgumentsWhole() {
    try (Child child = launch("-Xmx1g -Dall=*", "check", "my site.yaml")) {
      assertThat(child.succeed().lines().toList())
          .startsWith(String.valueOf(child.handle().pid()))
          .contains("-XX:+UseSerialGC")
          .endsWith(
              "-Xmx1g",
              "-Dall=*",
              "-jar",
              checkout + "/target/wolfwatt.jar",
              "check",
              "my site.yaml");
    }
  }

  @Test
  void leavesTheCollectorToAUserWhoNamesOne() {
    assertThat(launch("-XX:+UseG1GC", "run").succeed())
        .contains("UseG1GC")
        .doesNotContain("Serial");
  }

  @Test
  void theDaemonDoesNotWaitForTheClassArchive() {
    launch("", "run").succeed();
    assertThat(checkout.resolve("target/wolfwatt.jsa")).doesNotExist();

    // This Java writes no archive, so an empty one stands in, which is never named.
    assertThat(launch("", "check").succeed()).doesNotContain("SharedArchiveFile");
    assertThat(checkout.resolve("target/wolfwatt.jsa")).isEmptyFile();
  }

  @Test
  void buildsOnceForTwoAndAgainOnlyWhenStale() throws IOException {
    List.of(launch(""), launch("")).forEach(Child::succeed);
    launch("").succeed();
    assertThat(checkout.resolve("builds")).hasContent("built");

    Files.setLastModifiedTime(checkout.resolve("target/wolfwatt.jar"), FileTime.fromMillis(0));
    launch("").succeed();
    assertThat(checkout.resolve("builds")).hasContent("built\nbuilt");
  }

  @Test
  void aFailedBuildRunsNothingAndIsTriedAgain() throws IOException {
    program("mvn", "mkdir -p target; touch target/wolfwatt.jar; echo broken; exit 7");
    for (int attempt = 0; attempt < 2; attempt++) {
      Child child = launch("");
      assertThat(child.status()).isOne();
      assertThat(child.out()).isEmpty();
      assertThat(child.err()).contains("broken");
    }
  }

  private Child launch(String javaOptions, String... arguments) {
    Map<String, String> environment =
        Map.of(
            "PATH",
            folder + ":" + System.getenv("PATH"),
            "JAVA_HOME",
            "",
            "WOLFWATT_JAVA_OPTS",
            javaOptions);
    return Child.start(
        folder, environment, Stream.concat(Stream.of(link), Stream.of(arguments)).toArray());
  }

  private void program(String name, String script) throws IOException {
    Files.writeString(folder.resolve(name), "#!/bin/sh\n" + script + "\n")
        .toFile()
        .setExecutable(true);
  }
}
