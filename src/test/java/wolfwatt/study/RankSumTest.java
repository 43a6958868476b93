package wolfwatt.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected values of the small samples are SciPy's. */
class RankSumTest {
  private static double[] range(int from, int to) {
    return IntStream.range(from, to).asDoubleStream().toArray();
  }

  @Test
  void twoFullySeparatedSamplesOfThirtyGiveThePapersValue() {
    assertThat(RankSum.pValue(range(0, 30), range(30, 60))).isCloseTo(3.0199e-11, within(5e-16));
    assertThat(RankSum.pValue(range(30, 60), range(0, 30))).isCloseTo(3.0199e-11, within(5e-16));
  }

  @Test
  void smallSamplesUseTheNormalApproximationToo() {
    assertThat(RankSum.pValue(range(1, 4), range(4, 7)))
        .isCloseTo(0.0808555983700522, within(1e-12));
  }

  @Test
  void correctsForTies() {
    double[] first = {1, 2, 2, 3, 5, 5, 5};
    double[] second = {2, 4, 5, 6, 6, 9};
    assertThat(RankSum.pValue(first, second)).isCloseTo(0.1085283022857299, within(1e-12));
  }

  @Test
  void equalSamplesGiveOne() {
    assertThat(RankSum.pValue(range(0, 5), range(0, 5))).isEqualTo(1);
    assertThat(RankSum.pValue(new double[3], new double[3])).isEqualTo(1);
  }
}
