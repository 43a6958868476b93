package wolfwatt.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.Sites;
import wolfwatt.cli.Cli;
import wolfwatt.control.ControlSettings;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Fault;
import wolfwatt.site.Generator;
import wolfwatt.site.Site;

class SiteFileTest {
  @TempDir Path directory;

  private static List<String> faults(String yaml) {
    try {
      Sites.file(yaml);
      return List.of();
    } catch (BadInputException e) {
      return e.faults().stream().map(Fault::toString).toList();
    }
  }

  @Test
  void absentKeysTakeTheirDefaults() {
    SiteFile file =
        Sites.file("storage: [{id: ess, max_kwh: 10, max_charge_kw: 5, max_discharge_kw: 5}]");
    assertThat(file.control().mode()).isEqualTo(ControlSettings.Mode.SHADOW);
    assertThat(file.site().planning().steps()).isEqualTo(96);
    assertThat(file.site().planning().penalties().shortfallPerKwh()).isEqualTo(1000);
    assertThat(file.site().grid().maxImportKw()).isInfinite();
    assertThat(file.site().stores().get(0).endValuePerKwh()).isEmpty();
  }

  @Test
  void everyFaultIsReportedAtOnceByLine() {
    assertThat(
            faults(
                """
        planning:
          step: 15
        generators:
          - id: mt
            min_kw: 40
            max_kw: 30
          - id: MT
            max_kv: 30
        storage:
          - id: ess
            max_kwh: 300 Wh
            max_charge_kw: 30
            max_discharge_kw: 30
            charge_efficiency: 95
        """))
        .satisfiesExactly(
            fault ->
                assertThat(fault).startsWith("site.yaml:2: step must be a duration with its unit"),
            fault ->
                assertThat(fault).isEqualTo("site.yaml:5: min_kw (40.0) is above max_kw (30.0)"),
            fault -> assertThat(fault).startsWith("site.yaml:7: the id 'MT' is already taken"),
            fault ->
                assertThat(fault)
                    .isEqualTo(
                        "site.yaml:8: unknown key 'max_kv'; the nearest valid key is 'max_kw'"),
            fault -> assertThat(fault).startsWith("site.yaml:11: max_kwh has a wrong unit"),
            fault ->
                assertThat(fault).startsWith("site.yaml:14: charge_efficiency must be a fraction"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "timezone: Oslo | a zone such as",
        "planning: {replan: hourly} | Quartz cron",
        "planning: {step: 7m} | divide a day",
        "planning: {step: 1m, horizon: 30d} | past the planner's limit",
        "planning: {weights: {cost: 0}} | nothing to plan for",
        "planning: {uncertainty: {sigma: {lod: 0.1}}} | nearest valid key is 'load'",
        "control: {cycle: 5s, stale_after: 2s} | longer than the cycle",
        "grid: {max_import_kw: .nan} | must be a number",
        "grid: {max_import_kw: 1, max_import_kw: 2} | given twice",
        "grid: {export_tax: '0,1'} | decimal point",
        "grid: 30 | must hold",
        "renewables: {id: pv} | must be a list",
        "renewables: [{id: grid}] | reserved",
        "generators: [{id: g, min_kw: 5, max_kw: 9, safe_setpoint_kw: 2}] | between min_kw and max_kw",
        "name: [a | not valid YAML",
      })
  void namesTheCause(String yaml, String cause) {
    assertThat(faults(yaml)).singleElement().asString().startsWith("site.yaml:1: ").contains(cause);
  }

  @Test
  void aSyntaxErrorDoesNotQuoteTheLine() {
    assertThat(faults("password: \"hunter2\" oops: ["))
        .singleElement()
        .asString()
        .doesNotContain("hunter2");
  }

  @Test
  void deepNestingIsRefused() {
    assertThat(faults("name: " + "[".repeat(100_000)))
        .singleElement()
        .asString()
        .contains("nested too deeply");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void readsWhateverAnEditorSaved(String charset) throws IOException {
    String text =
        (charset.equals("UTF-8") ? "\uFEFF" : "")
            + "name: Tromsø\r\ngrid:\r\n  max_import_kw: 30\r\n";
    Site site =
        SiteFile.read(Files.write(directory.resolve("site.yaml"), text.getBytes(charset))).site();
    assertThat(site.name()).isEqualTo("Tromsø");
    assertThat(site.grid().maxImportKw()).isEqualTo(30);
  }

  @Test
  void anchorsAndMergesShareKeys() {
    Site site =
        Sites.site(
            "generators:\n- &first {id: a, max_kw: 30, min_kw: 6}\n- {<<: *first, id: b, min_kw: 3}");
    assertThat(site.generators()).extracting(Generator::maxKw).containsExactly(30.0, 30.0);
    assertThat(site.generators()).extracting(Generator::minKw).containsExactly(6.0, 3.0);
  }

  @Test
  void checkExitsTwoOnFaultsAndWarnsOfSlowAssets() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("site.yaml"), "generators: [{id: g, max_kw: 9, start_delay: 20m}]");
    Cli valid = Cli.run("check", file);
    assertThat(valid.status()).isZero();
    assertThat(valid.err()).contains("site.yaml:1: g takes longer to start");
    Cli invalid = Cli.run("check", Files.writeString(file, "gird: {}"), "--format", "json");
    assertThat(invalid.status()).isEqualTo(2);
    assertThat(invalid.out()).contains("\"valid\" : false", "'grid'");
    assertThat(Cli.run("check", directory.resolve("absent.yaml")).err())
        .contains("no such file")
        .doesNotContain("Exception");
  }

  @Test
  void aWrittenSiteReadsBackTheSame() {
    Site site = SiteFile.read(Path.of("simulators/paper/case3.yaml")).site();
    assertThat(Sites.site(SiteWriter.write(site).toString())).isEqualTo(site);
  }
}
