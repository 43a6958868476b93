package wolfwatt.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Problems;
import wolfwatt.study.TradeOff.Point;

class TradeOffTest {
  @Test
  void findsEachSourceAndWhatItsKilogramsCost() {
    Problem problem =
        Problems.of(
            """
            name: three sources
            planning: {step: 1h, uncertainty: {method: none}}
            grid: {max_export_kw: 0, emissions_kg_per_mwh: {co2: 1000}}
            generators:
              - {id: gas, min_kw: 0, max_kw: 10, cost_per_kwh: 0.2, emissions_kg_per_mwh: {co2: 500}}
              - {id: hydrogen, min_kw: 0, max_kw: 10, cost_per_kwh: 1.2}
            """,
            "load_kw 10",
            "price 0.1");
    try (Workers workers = new Workers(2, line -> {})) {
      TradeOff tradeOff = TradeOff.sweep(problem, workers);
      assertThat(tradeOff.points().stream().mapToDouble(Point::emissionsKg).toArray())
          .containsExactly(new double[] {10, 5, 0}, within(1e-3));
      assertThat(tradeOff.marginalCostPerKg(1)).isCloseTo(0.2, within(1e-3));
      assertThat(tradeOff.marginalCostPerKg(2)).isCloseTo(2, within(1e-3));
      assertThat(tradeOff.points().get(1).weights().emissions()).isStrictlyBetween(0.2, 2.0);
    }
  }
}
