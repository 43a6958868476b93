package wolfwatt.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import wolfwatt.Sites;
import wolfwatt.series.Series;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

class ForecasterTest {
  private static final Instant MONDAY = Instant.parse("2026-03-02T00:00:00Z");
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Site SITE =
      Sites.site(
          """
          timezone: Europe/Oslo
          planning: {step: 1h}
          renewables: [{id: pv, max_kw: 10}, {id: north}]
          """);

  private final Forecaster forecaster = new Forecaster(SITE);
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void withNoHistoryLoadStaysAndRenewablesFade() {
    Outlook outlook = predict(0, Table.EMPTY, Map.of("load_kw", 5.0, "north_kw", 8.0));

    assertThat(outlook.columns().get("load_kw")).containsOnly(5);
    assertThat(outlook.columns().get("north_kw")[0]).isEqualTo(8);
    assertThat(outlook.columns().get("north_kw")[12]).isBetween(0.0, 0.5);
    assertThat(outlook.columns().get("pv_kw")).containsOnly(0);
    assertThat(outlook.sigmasKw().get("load")[5]).isNaN();
    assertThat(outlook.estimatedFrom()).containsEntry("load_kw", MONDAY);
  }

  @Test
  void withNoHistoryARatedArrayFollowsTheSun() {
    Outlook outlook = predict(0, table("irradiance_w_m2", 0, hour -> 1000 * sun(hour)), Map.of());

    assertThat(outlook.columns().get("pv_kw")[12]).isCloseTo(8, within(1e-9));
    assertThat(outlook.columns().get("pv_kw")[2]).isZero();
  }

  @Test
  void loadFollowsTheSitesClocksAcrossTheirChange() {
    int lastHourBeforeSummer = 27 * 24;
    for (int hour = 0; hour < lastHourBeforeSummer; hour++) {
      learn(hour, Map.of("load_kw", hour % 24 == 6 ? 9.0 : 1.0), Map.of());
    }

    double[] loadKw = predict(lastHourBeforeSummer, Table.EMPTY, Map.of()).columns().get("load_kw");

    assertThat(loadKw[5]).isCloseTo(9, within(0.1));
    assertThat(loadKw[6]).isCloseTo(1, within(0.1));
  }

  @Test
  void learnsWeekendsAndTheCold() {
    for (int hour = 0; hour < 26 * 24; hour++) {
      double temperatureC = random.nextDouble(-5, 15);
      double loadKw = (hour / 24 % 7 >= 5 ? 30 : 60) - temperatureC;
      learn(hour, Map.of("load_kw", loadKw), Map.of("temperature_c", temperatureC));
    }

    Outlook saturday = predict(26 * 24, table("temperature_c", 26 * 24, hour -> -5), Map.of());

    assertThat(saturday.columns().get("load_kw")[12]).isCloseTo(35, within(4.0));
  }

  @Test
  void findsOutThatAnUnnamedRenewableIsATurbineAndFallsBackWithoutWeather() {
    for (int hour = 0; hour < 20 * 24; hour++) {
      double speed = random.nextDouble(0, 12);
      learn(
          hour,
          Map.of("north_kw", speed * speed),
          Map.of("wind_speed_m_s", speed, "irradiance_w_m2", 500 * sun(hour)));
    }

    Table wind = table("wind_speed_m_s", 480, hour -> hour < 492 ? 9.5 : Double.NaN);
    Outlook outlook = predict(480, wind, Map.of());

    assertThat(outlook.columns().get("north_kw")[6]).isCloseTo(90, within(4.0));
    assertThat(outlook.columns().get("north_kw")[18]).isBetween(20.0, 75.0);
    assertThat(outlook.sigmasKw().get("north")[6])
        .isLessThan(outlook.sigmasKw().get("north")[18] / 2);
  }

  @Test
  void anErrorThatLingersIsCarriedOnAndItsSpreadGrowsWithTheLead() {
    double errorKw = 0;
    for (int hour = 0; hour < 60 * 24; hour++) {
      errorKw = 0.8 * errorKw + 0.6 * random.nextGaussian();
      learn(hour, Map.of("load_kw", 20 + errorKw), Map.of());
    }

    Outlook outlook = predict(60 * 24, Table.EMPTY, Map.of("load_kw", 23.0));

    assertThat(outlook.columns().get("load_kw")[1]).isCloseTo(22.4, within(0.6));
    assertThat(outlook.columns().get("load_kw")[20]).isCloseTo(20, within(0.7));
    assertThat(outlook.sigmasKw().get("load")[1]).isCloseTo(0.6, within(0.2));
    assertThat(outlook.sigmasKw().get("load")[20]).isCloseTo(1, within(0.3));
    assertThat(forecaster.errors())
        .extracting(error -> error.input() + " " + error.lead().toHours())
        .containsExactly("load 1", "load 6", "load 24");
  }

  @Test
  void aSourceIsTakenAsItIsUntilItsBiasHasBeenMeasured() {
    Table source = table("load_kw", 0, hour -> hour < 6 ? 10 : Double.NaN);
    Outlook first = predict(0, source, Map.of("load_kw", 12.0));
    for (int hour = 0; hour < 480; hour++) {
      learn(hour, Map.of("load_kw", 12 + random.nextGaussian() / 2), Map.of("load_kw", 10.0));
    }
    Outlook later = predict(480, table("load_kw", 480, hour -> 30), Map.of());

    assertThat(first.columns().get("load_kw")).startsWith(12, 10, 10, 10, 10, 10, 12);
    assertThat(first.estimatedFrom()).containsEntry("load_kw", at(6));
    assertThat(later.columns().get("load_kw")[8]).isCloseTo(32, within(0.5));
    assertThat(later.estimatedFrom()).doesNotContainKey("load_kw");
  }

  @Test
  void curtailedOutputIsNotTakenForAllThereWas() {
    for (int hour = 0; hour < 50 * 24; hour++) {
      double availableKw = 8 * sun(hour) * random.nextDouble(0.5, 1);
      boolean held = hour >= 10 * 24 && hour / 24 % 5 > 0 && availableKw > 1;
      forecaster.learn(
          new Observation(
              at(hour),
              Map.of("pv_kw", held ? 1 : availableKw),
              held ? Set.of("pv_kw") : Set.of(),
              Map.of()));
    }

    double noonKw = predict(50 * 24, Table.EMPTY, Map.of()).columns().get("pv_kw")[12];

    assertThat(noonKw).isCloseTo(6, within(1.0));
  }

  @Test
  void unpublishedPricesRepeatTheDayBefore() {
    for (int hour = 0; hour < 24; hour++) {
      learn(hour, Map.of(), Map.of("price", hour / 100.0));
    }

    Outlook outlook = predict(24, table("price", 24, hour -> hour < 26 ? 1 : Double.NaN), Map.of());

    assertThat(outlook.columns().get("price")).startsWith(1, 1, 0.02, 0.03);
    assertThat(outlook.estimatedFrom()).containsEntry("price", at(26));
  }

  @Test
  void anyHistoryGivesFinitePowersWithinTheRating() {
    double[] odd = {0, 0, 1e-12, -3, 4, 1e6, Double.NaN};
    IntToDoubleFunction any = hour -> odd[random.nextInt(odd.length)];
    List<String> names =
        List.of(
            "load_kw", "pv_kw", "north_kw", "irradiance_w_m2", "wind_speed_m_s", "temperature_c");
    Supplier<Map<String, Double>> values =
        () -> names.stream().collect(Collectors.toMap(name -> name, name -> any.applyAsDouble(0)));
    for (int hour = 0; hour < 1500; hour += random.nextInt(-1, 5)) {
      Set<String> curtailed = random.nextBoolean() ? Set.of("pv_kw") : Set.of();
      forecaster.learn(new Observation(at(hour), values.get(), curtailed, values.get()));
      Outlook outlook =
          predict(hour + 1, table(names.get(random.nextInt(6)), hour + 1, any), values.get());
      for (String column : names.subList(0, 3)) {
        assertThat(Arrays.stream(outlook.columns().get(column)))
            .allMatch(kw -> Double.isFinite(kw) && kw >= 0);
      }
      assertThat(Arrays.stream(outlook.columns().get("pv_kw")).skip(1))
          .allMatch(kw -> kw <= 10 + 1e-9);
    }
  }

  @Test
  void aHistoryBecomesWholeStepsWithPowersMeasuredAndTheRestAnnounced() {
    Instant halfPast = MONDAY.plusSeconds(1800);
    Table history =
        new Table(
            Map.of(
                "load_kw", Series.of(halfPast, Duration.ofMinutes(30), 9, 1, 3, Double.NaN, 5, 7),
                "price", Series.of(at(1), HOUR, 0.2)));

    assertThat(Observation.history(SITE, history, Instant.EPOCH, at(99)))
        .containsExactly(
            new Observation(at(1), Map.of("load_kw", 2.0), Set.of(), Map.of("price", 0.2)));
  }

  private static double sun(int hour) {
    return Math.max(0, -Math.cos(hour * Math.PI / 12));
  }

  private static Instant at(int hour) {
    return MONDAY.plus(HOUR.multipliedBy(hour));
  }

  private static Table table(String column, int firstHour, IntToDoubleFunction value) {
    double[] values = IntStream.range(firstHour, firstHour + 24).mapToDouble(value).toArray();
    return new Table(Map.of(column, Series.of(at(firstHour), HOUR, values)));
  }

  private void learn(int hour, Map<String, Double> measured, Map<String, Double> announced) {
    forecaster.learn(new Observation(at(hour), measured, Set.of(), announced));
  }

  private Outlook predict(int hour, Table sources, Map<String, Double> present) {
    return forecaster.predict(
        at(hour), 24, sources, new Observation(at(hour), present, Set.of(), Map.of()));
  }
}
