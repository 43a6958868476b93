package wolfwatt.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import wolfwatt.search.Result.Leader;

/** Every optimum lies away from the origin, which a wolf pack would find by drifting. */
class AlgorithmTest {
  private static final double[] OPTIMUM = {3.1, -2.4, 1.7, -3.6};

  private record Shifted(int genes, ToDoubleFunction<double[]> function) implements Landscape {
    @Override
    public double lowerBound(int gene) {
      return -5.12;
    }

    @Override
    public double upperBound(int gene) {
      return 5.12;
    }

    @Override
    public ToDoubleFunction<double[]> newEvaluator() {
      return x -> {
        double[] offset = new double[genes];
        Arrays.setAll(offset, gene -> x[gene] - OPTIMUM[gene]);
        return function.applyAsDouble(offset);
      };
    }
  }

  private static double sphere(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value * value;
    }
    return sum;
  }

  private static double rastrigin(double[] x) {
    return sphere(x) + 20 - 10 * Math.cos(2 * Math.PI * x[0]) - 10 * Math.cos(2 * Math.PI * x[1]);
  }

  private static double rosenbrock(double[] x) {
    return 100 * Math.pow(x[1] + 1 - (x[0] + 1) * (x[0] + 1), 2) + x[0] * x[0];
  }

  @ParameterizedTest
  @EnumSource
  void findsTheOptimumOfStandardFunctions(Algorithm algorithm) {
    for (Landscape landscape :
        List.of(
            new Shifted(4, AlgorithmTest::sphere),
            new Shifted(2, AlgorithmTest::rastrigin),
            new Shifted(2, AlgorithmTest::rosenbrock))) {
      double[] values =
          IntStream.range(0, 5)
              .mapToDouble(
                  seed -> algorithm.minimise(landscape, Settings.of(40, 400, seed)).best().value())
              .sorted()
              .toArray();
      assertThat(values[2]).as("the median of five seeds").isLessThan(0.005);
    }
  }

  @ParameterizedTest
  @EnumSource
  void givesTheSameResultOnAnyNumberOfThreads(Algorithm algorithm) {
    Landscape landscape = new Shifted(4, AlgorithmTest::sphere);
    Result alone = algorithm.minimise(landscape, Settings.of(11, 40, 7));
    Result shared = algorithm.minimise(landscape, Settings.of(11, 40, 7).withThreads(3));
    assertThat(shared.curve()).hasSize(41).isEqualTo(alone.curve());
    assertThat(shared.best().genes()).isEqualTo(alone.best().genes());
    assertThat(alone.curve()).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(alone.leaders())
        .extracting(Leader::value)
        .hasSize(3)
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @EnumSource
  void staysWithinTheBounds(Algorithm algorithm) {
    Result result = algorithm.minimise(new Shifted(2, x -> x[0] - x[1]), Settings.of(20, 100, 1));
    assertThat(result.best().genes()).containsExactly(-5.12, 5.12);
  }

  @Test
  void stopsWhenToldAndKeepsAGoodStart() {
    Settings settings = Settings.of(10, 1000, 1).withStarts(List.of(OPTIMUM)).withStop(() -> true);
    Result result = Algorithm.IGWO.minimise(new Shifted(4, AlgorithmTest::sphere), settings);
    assertThat(result.curve()).containsExactly(0.0);
    assertThat(result.best().genes()).isEqualTo(OPTIMUM);
  }

  @Test
  void neverFollowsAValueThatIsNotANumber() {
    Landscape landscape = new Shifted(2, x -> x[0] < -1 ? Double.NaN : sphere(x));
    assertThat(Algorithm.IGWO.minimise(landscape, Settings.of(20, 100, 1)).best().value())
        .isLessThan(0.01);
  }
}
