package wolfwatt.sim.plant;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wolfwatt.sim.plant.Plants.START;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import wolfwatt.series.Series;
import wolfwatt.series.Table;

class WeatherTest {
  @Test
  void dataRepeatsByWholeDaysAndItsGapsHoldTheLastValue() {
    Weather weather = weather(Plants.QUIET, 1, 2, Double.NaN, 4, 5);

    assertThat(
            weather
                .forecast(START.minus(ofHours(6)), ofHours(6), 9)
                .column("load_kw")
                .resample(START.minus(ofHours(6)), ofHours(6), 9))
        .containsExactly(4, 1, 2, 2, 4, 5, 2, 2, 4);
  }

  @Test
  void theWeatherStraysFromTheForecastBySeedWithoutBias() {
    double[] first = month(1);

    assertThat(first).containsExactly(month(1)).isNotEqualTo(month(2));
    DoubleSummaryStatistics loadKw = Arrays.stream(first).summaryStatistics();
    assertThat(loadKw.getAverage()).isCloseTo(100, within(0.3));
    assertThat(loadKw.getMin()).isBetween(96.0, 98.0);
    assertThat(loadKw.getMax()).isBetween(102.0, 104.0);
  }

  private static double[] month(long seed) {
    Weather weather = weather(new Noise(seed, 1), 100);
    return LongStream.range(0, ofDays(30).toHours())
        .mapToDouble(hour -> weather.loadKw(START.plus(ofHours(hour))))
        .toArray();
  }

  private static Weather weather(Noise noise, double... loadKw) {
    return new Weather(new Table(Map.of("load_kw", Series.of(START, ofHours(6), loadKw))), noise);
  }
}
