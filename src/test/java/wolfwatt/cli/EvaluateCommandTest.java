package wolfwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluateCommandTest {
  private static final Path PAPER = Path.of("simulators", "paper");

  @TempDir private Path folder;

  private static Cli evaluate(int number, Path schedule, String format) {
    Path site = PAPER.resolve("case" + number + ".yaml");
    return Cli.run(
        "evaluate",
        site,
        "--forecast",
        PAPER.resolve("day.csv"),
        "--schedule",
        schedule,
        "--format",
        format);
  }

  private static Path published(int number) {
    return PAPER.resolve("published-case" + number + ".csv");
  }

  @ParameterizedTest
  @CsvSource({"1, 2730.06", "2, 2223.96", "3, 2366.88"})
  void scoresThePublishedSchedules(int number, double published) throws IOException {
    Cli run = evaluate(number, published(number), "json");
    assertThat(new ObjectMapper().readTree(run.out()).get("objective").asDouble())
        .isCloseTo(published, within(0.1));
  }

  @Test
  void listsBrokenLimitsAndStillScores() {
    Cli run = evaluate(2, published(2), "table");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains("objective     2224.01", "ess falls to 59.981 kWh, below min_kwh 60");
  }

  @Test
  void namesAMissingColumn() throws IOException {
    Cli run = evaluate(3, withText("time,mt_kw,fc_kw\n2026-01-01T00:00:00Z,0,0\n"), "table");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("schedule.csv", "no column ess_kw");
  }

  @Test
  void namesAMissingRow() throws IOException {
    String gappy = Files.readString(published(3)).replaceFirst("2026-01-01T05.*\n", "");
    Cli run = evaluate(3, withText(gappy), "table");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains("schedule.csv", "mt_kw has no value for the step at 2026-01-01T05:00:00Z");
  }

  private Path withText(String text) throws IOException {
    return Files.writeString(folder.resolve("schedule.csv"), text);
  }
}
