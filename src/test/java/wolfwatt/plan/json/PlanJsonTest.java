package wolfwatt.plan.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.exact.OddProblems;

class PlanJsonTest {
  private static Plan evaluated() {
    Problem problem = OddProblems.of(1);
    Schedule schedule = Schedule.idle(problem.site(), problem.forecast().steps());
    schedule.generatorsKw()[0][1] = 100.0 / 3;
    return new Model(problem).evaluate(schedule);
  }

  @Test
  void readsBackUnchanged() throws IOException {
    Plan found = evaluated().foundBy("igwo", Long.MIN_VALUE, 12.5);
    assertThat(found.score().violations()).isNotEmpty();
    for (Plan plan : List.of(evaluated(), found, found.withLowerBound(-3))) {
      assertThat(PlanJson.read(new ObjectMapper().readTree(PlanJson.write(plan).toString())))
          .isEqualTo(plan);
    }
  }

  @Test
  void anUnknownBoundIsNullAndNotZero() {
    ObjectNode document = PlanJson.write(evaluated().foundBy("igwo", 1, 1));
    assertThat(document.toString()).contains("\"lower_bound\":null,\"gap\":null");
  }

  @Test
  void refusesAnythingElse() {
    ObjectNode document = PlanJson.write(evaluated());
    assertThatThrownBy(() -> PlanJson.read(document.deepCopy().put("cost", "dear")))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> PlanJson.read(document.deepCopy().without("steps")))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
