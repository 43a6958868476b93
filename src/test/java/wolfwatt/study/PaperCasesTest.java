package wolfwatt.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PaperCasesTest {
  @Test
  void theSevenCasesHaveTheirKnownOptima() {
    double[] objectives =
        PaperCases.all().stream()
            .mapToDouble(each -> Plans.igwo(each.problem(), 1).score().objective())
            .toArray();
    assertThat(objectives)
        .containsExactly(
            new double[] {2674.047, 2168.969, 2168.969, 634.425, 1449.052, 2095.067, 587.469},
            within(0.3));
  }
}
