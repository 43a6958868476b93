package wolfwatt.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import wolfwatt.input.BadInputException;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;
import wolfwatt.site.Uncertainty;

class SizeLimitsTest {
  private final Problem usual = RandomSites.of(1, 2, 1, 15, 1);

  @Test
  void allowsAWeekInStepsOfFiveMinutes() {
    assertThat(SizeLimits.exceededBy(lasting(Duration.ofDays(7)))).isEmpty();
    assertThat(SizeLimits.exceededBy(lasting(Duration.ofDays(8))))
        .singleElement()
        .asString()
        .startsWith("2304 steps are past the planner's limit of 2016");
  }

  @Test
  void refusesOneSetOfPointsOverALongHorizon() {
    Site site = lasting(Duration.ofDays(7));
    Uncertainty spanning =
        site.planning().uncertainty().with(Uncertainty.Method.RUT, Uncertainty.Scope.HORIZON);

    assertThat(SizeLimits.exceededBy(site.withPlanning(site.planning().withUncertainty(spanning))))
        .singleElement()
        .asString()
        .endsWith("use scope: step");
  }

  @Test
  void buildsNoModelPastALimit() {
    Site site = usual.site().withStores(Collections.nCopies(9, usual.site().stores().get(0)));

    assertThatThrownBy(() -> new Model(Problem.offline(site, usual.forecast())))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("9 stores");
  }

  private Site lasting(Duration horizon) {
    Planning planning = usual.site().planning();
    return usual
        .site()
        .withPlanning(
            new Planning(
                Duration.ofMinutes(5),
                horizon,
                planning.weights(),
                planning.penalties(),
                planning.uncertainty()));
  }
}
