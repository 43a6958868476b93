package wolfwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
  @TempDir Path folder;

  @Test
  void theStarterPassesCheckWithoutAWarningAndFindsItsSchema() throws IOException {
    Path site = folder.resolve("new/farm.yaml");
    assertThat(Cli.run("init", site).status()).isZero();

    Cli check = Cli.run("check", site);
    assertThat(check.err()).isEmpty();
    assertThat(check.out()).contains("is valid", "in shadow mode");
    String schema = Files.readAllLines(site).get(0).replace("# yaml-language-server: $schema=", "");
    assertThat(site.resolveSibling(schema))
        .hasSameBinaryContentAs(Path.of("config/site.schema.json"));
  }

  @Test
  void whatTheStarterSuggestsIsValidToo() throws IOException {
    Cli.run("init", folder);
    Path site = folder.resolve("site.yaml");
    Files.writeString(
        site,
        Files.readString(site).replaceAll("(?m)^( *)# (?!yaml)( *(- \\{?)?[a-z_]+:)", "$1$2"));

    assertThat(Cli.run("check", site).out()).contains("1 generator", "5 connections");
  }

  @Test
  void nothingIsOverwritten() throws IOException {
    Path site = Files.writeString(folder.resolve("site.yaml"), "mine");
    Path schema = Files.writeString(folder.resolve("site.schema.json"), "mine too");

    Cli refused = Cli.run("init", site);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("already exists");
    assertThat(Cli.run("init", folder.resolve("other.yaml")).status()).isZero();
    assertThat(site).hasContent("mine");
    assertThat(schema).hasContent("mine too");
  }
}
