package wolfwatt.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownSchedulesTest {
  @ParameterizedTest
  @CsvSource({"1, 2730.06", "2, 2223.96", "3, 2366.88"})
  void scoresThePublishedSchedulesAsThePaperDoes(int number, double published) {
    Score score =
        score(Problems.paper(number), Problems.PAPER.resolve("published-case" + number + ".csv"));

    assertThat(score.objective()).isCloseTo(published, within(0.1));
  }

  @Test
  void reportsThatRoundingTakesThePublishedStoreBelowItsFloor() {
    Score score = score(Problems.paper(2), Problems.PAPER.resolve("published-case2.csv"));

    assertThat(score.violations()).isNotEmpty().allMatch(text -> text.contains("below min_kwh 60"));
  }

  @Test
  void scoresEveryProvenScheduleAtItsOptimum() throws IOException {
    Path folder = Problems.SITES;
    Problems.optima(folder)
        .forEach(
            (name, optimum) -> {
              Score score = score(Problems.site(folder, name), folder.resolve(name + ".best.csv"));

              assertThat(score.objective()).as(name).isCloseTo(optimum, within(1e-5 * optimum));
              assertThat(score.violations()).as(name).isEmpty();
            });
  }

  private static Score score(Problem problem, Path scheduleFile) {
    Model model = new Model(problem);
    Schedule schedule =
        Schedule.from(Problems.table(scheduleFile), problem, scheduleFile.toString());
    Score score = model.evaluate(schedule).score();
    assertThat(model.objective(schedule)).isCloseTo(score.objective(), within(1e-8));
    return score;
  }
}
