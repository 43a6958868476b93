package wolfwatt.plan.igwo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Each operation against its definition, on seeded curves that are seldom convex. */
class CurveTest {
  private SplittableRandom random;
  private Curve f;
  private Curve g;

  @BeforeEach
  void draw(RepetitionInfo repetition) {
    random = new SplittableRandom(repetition.getCurrentRepetition());
    f = curve();
    g = curve();
  }

  @RepeatedTest(40)
  void convolvesIntoTheCheapestShare() {
    Curve both = f.convolve(g);

    assertThat(both.from()).isEqualTo(f.from() + g.from());
    assertThat(both.to()).isEqualTo(f.to() + g.to());
    for (double total = both.from(); total <= both.to(); total += 0.125) {
      double cheapest = Double.POSITIVE_INFINITY;
      for (double x = Math.max(f.from(), total - g.to());
          x <= Math.min(f.to(), total - g.from());
          x += 0.125) {
        cheapest = Math.min(cheapest, f.at(x) + g.at(total - x));
      }
      assertThat(both.at(total)).isCloseTo(cheapest, within(1e-9));
    }
  }

  @RepeatedTest(20)
  void findsTheExcessOverALevel() {
    Curve excess = f.excessOver(1);

    for (double x = f.from(); x <= f.to(); x += 0.125) {
      assertThat(excess.at(x)).isCloseTo(Math.max(0, f.at(x) - 1), within(1e-9));
    }
  }

  @RepeatedTest(20)
  void simplifiesWithinTheTolerance() {
    Curve simple = f.simplified(2);

    for (int i = 0; i < f.size(); i++) {
      assertThat(simple.at(f.x(i))).isCloseTo(f.y(i), within(2 + 1e-9));
    }
  }

  /** Whole numbers make corners and slopes coincide, which is where faults hide. */
  private Curve curve() {
    int corners = random.nextInt(1, 9);
    Curve.Builder curve = new Curve.Builder(corners);
    for (int i = 0, x = random.nextInt(-5, 5); i < corners; i++, x += random.nextInt(1, 4)) {
      curve.add(x, random.nextInt(-4, 5));
    }
    return curve.build();
  }
}
