package wolfwatt.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PointSetTest {
  private static final List<List<Double>> MATRIX =
      List.of(List.of(1.0, -0.4, 0.3), List.of(-0.4, 1.0, 0.5), List.of(0.3, 0.5, 1.0));

  static Stream<PointSet> sigmaPoints() {
    return Stream.of(
        PointSet.rut(1, 0),
        PointSet.rut(4, 0),
        PointSet.rut(96, 0.3),
        PointSet.ut(1, 0),
        PointSet.ut(7, 0.5));
  }

  @ParameterizedTest
  @MethodSource
  void sigmaPoints(PointSet points) {
    assertStandard(points, 1e-12);
  }

  @Test
  void samplesAreStandardNormal() {
    PointSet points = PointSet.monteCarlo(3, 50_000, 1);
    assertStandard(points, 0.02);
    assertThat(moment(points, 1, 1, 1, 1)).isCloseTo(3, within(0.15));
  }

  @Test
  void theSeedAloneDecidesTheSamples() {
    double value = PointSet.monteCarlo(3, 10, 1).coordinate(4, 2);
    assertThat(PointSet.monteCarlo(3, 99, 1).coordinate(4, 2)).isEqualTo(value);
    assertThat(PointSet.monteCarlo(3, 10, 2).coordinate(4, 2)).isNotEqualTo(value);
  }

  @Test
  void theLastSimplexPointLiesRootMOut() {
    PointSet points = PointSet.rut(1_000_000, 0);
    assertThat(points.size()).isEqualTo(1_000_002);
    assertThat(points.coordinate(1_000_001, 999_999)).isCloseTo(1000, within(1e-6));
  }

  @Test
  void inputsAreCorrelatedWithinAStepAndNotAcrossSteps() {
    int steps = 2;
    PointSet points = PointSet.rut(3 * steps, 0).correlated(Correlation.of(MATRIX));
    for (int i = 0; i < points.dimensions(); i++) {
      for (int j = 0; j < points.dimensions(); j++) {
        double expected = i % steps == j % steps ? MATRIX.get(i / steps).get(j / steps) : 0;
        assertThat(moment(points, i, j)).isCloseTo(expected, within(1e-12));
      }
    }
  }

  @Test
  void twoInputsMayMoveAsOneButNotDifferAboutAThird() {
    assertThat(Correlation.isPossible(twins(0.5, 0.5))).isTrue();
    assertThat(Correlation.isPossible(twins(0.5, 0.2))).isFalse();
  }

  private static List<List<Double>> twins(double first, double second) {
    return List.of(
        List.of(1.0, 1.0, first), List.of(1.0, 1.0, second), List.of(first, second, 1.0));
  }

  private static void assertStandard(PointSet points, double tolerance) {
    assertThat(moment(points)).isCloseTo(1, within(1e-9));
    for (int i = 0; i < points.dimensions(); i++) {
      assertThat(moment(points, i)).isCloseTo(0, within(tolerance));
      for (int j = 0; j <= i; j++) {
        assertThat(moment(points, i, j)).isCloseTo(i == j ? 1 : 0, within(tolerance));
      }
    }
  }

  private static double moment(PointSet points, int... dimensions) {
    double sum = 0;
    for (int point = 0; point < points.size(); point++) {
      double product = points.weight(point);
      for (int dimension : dimensions) {
        product *= points.coordinate(point, dimension);
      }
      sum += product;
    }
    return sum;
  }
}
