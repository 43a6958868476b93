package wolfwatt.plan;

import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import wolfwatt.Sites;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;

/**
 * Seeded, made-up sites with a day's forecast: PV and wind, generators with timers, stores with
 * losses, and at times an island, a peak charge, negative prices or export from storage alone.
 */
public final class RandomSites {
  private final SplittableRandom random;
  private final double sizeKw;

  private RandomSites(long seed) {
    random = new SplittableRandom(seed);
    sizeKw = pick(40, 120, 500);
  }

  /** One to four generators, one or two stores, and 24, 48 or 96 steps. */
  public static Problem usual(long seed) {
    RandomSites sites = new RandomSites(seed);
    return sites.problem(
        sites.random.nextInt(1, 5), sites.pick(1, 1, 2), sites.pick(15, 15, 30, 60), 1);
  }

  /** The same seed gives the same plant and first day, however many days follow. */
  public static Problem of(long seed, int generators, int stores, int stepMinutes, int days) {
    return new RandomSites(seed).problem(generators, stores, stepMinutes, days);
  }

  private Problem problem(int generators, int stores, int stepMinutes, int days) {
    StringBuilder yaml = new StringBuilder(planning(stepMinutes, days) + grid());
    yaml.append(
        "renewables: [{id: pv, curtailable: true}, {id: wind, curtailable: %s}]\n"
            .formatted(random.nextBoolean()));
    yaml.append(generators > 0 ? "generators:\n" : "");
    for (int g = 1; g <= generators; g++) {
      yaml.append(generator(g, sizeKw * between(0.45, 1.1) / Math.max(generators, 1.3)));
    }
    yaml.append(stores > 0 ? "storage:\n" : "");
    for (int s = 1; s <= stores; s++) {
      yaml.append(store(s, sizeKw * between(0.15, 0.7) / Math.max(1, stores / 2)));
    }
    Site site = Sites.site(yaml.toString());
    return Problem.offline(site, forecast(site.planning()));
  }

  private String planning(int stepMinutes, int days) {
    return format(
        """
        name: random
        timezone: UTC
        planning:
          step: %dm
          horizon: %dh
          weights: {cost: 1, emissions: %.2f}
          penalties: {surplus_per_kwh: 5, shortfall_per_kwh: 10}
          uncertainty:
            sigma: {load: %.2f, pv: %.2f, wind: %.2f, price: %.2f}
        """,
        stepMinutes,
        24 * days,
        pick(0, 5, 20) / 100.0,
        between(0.03, 0.1),
        between(0.1, 0.25),
        between(0.1, 0.3),
        pick(0, 5) / 100.0);
  }

  private String grid() {
    boolean island = random.nextInt(6) == 0;
    return format(
        """
        grid:
          max_import_kw: %.1f
          max_export_kw: %.1f
          export_from: %s
          export_tax: %.1f
          import_fee_per_kwh: %.3f
          emissions_kg_per_mwh: {co2: %.0f}
          peak_charge_per_kw: %.1f
          initial_peak_kw: %.1f
        """,
        island ? 0 : sizeKw * between(0.4, 1.1),
        island ? 0 : sizeKw * pick(0, 1, 1) * Math.min(1, between(0.1, 1.4)),
        random.nextInt(3) == 0 ? "storage" : "any",
        pick(0, 1, 3) / 10.0,
        between(0.04, 0.12),
        between(100, 900),
        island || random.nextBoolean() ? 0 : between(1, 6),
        sizeKw * between(0.1, 0.4));
  }

  private String generator(int number, double maxKw) {
    return format(
        """
        - {id: gen%d, min_kw: %.1f, max_kw: %.1f, cost_per_kwh: %.3f, running_cost_per_hour: %.2f,
           start_cost: %.2f, stop_cost: %.2f, min_up: %dm, min_down: %dm, initially_on: %s,
           emissions_kg_per_mwh: {co2: %.0f}}
        """,
        number,
        maxKw * between(0.1, 0.45),
        maxKw,
        between(0.12, 0.31),
        maxKw * between(0, 0.03),
        maxKw * between(0.02, 0.3),
        maxKw * between(0, 0.03),
        pick(0, 60, 120, 240),
        pick(0, 60, 120),
        random.nextInt(5) < 2,
        between(400, 800));
  }

  private String store(int number, double powerKw) {
    double kwh = powerKw * pick(1, 1, 2, 4);
    return format(
        """
        - {id: battery%d, min_kwh: %.1f, max_kwh: %.1f, initial_kwh: %.1f, max_charge_kw: %.1f,
           max_discharge_kw: %.1f, charge_efficiency: %.2f, discharge_efficiency: %.2f,
           cost_per_kwh: %.3f, end_value_per_kwh: %.3f}
        """,
        number,
        kwh / 10,
        kwh,
        kwh * between(0.2, 0.95),
        powerKw,
        powerKw,
        between(0.88, 0.98),
        between(0.9, 0.98),
        between(0.005, 0.04),
        between(0.08, 0.2));
  }

  private Forecast forecast(Planning planning) {
    int steps = planning.steps();
    double hours = planning.step().toMinutes() / 60.0;
    double[] loadKw = new double[steps];
    double[] pvKw = new double[steps];
    double[] windKw = new double[steps];
    double[] price = new double[steps];
    int firstHour = random.nextInt(24);
    double pvRatingKw = sizeKw * between(0.25, 1);
    double middayDip = between(0.03, 0.2);
    double clearness = between(0.5, 1);
    double wind = between(0.1, 1);
    for (int step = 0; step < steps; step++) {
      double hour = (firstHour + step * hours) % 24;
      clearness = drift(clearness, 0.3, 0.15 * Math.sqrt(hours));
      wind = drift(wind, 0, 0.15 * Math.sqrt(hours));
      loadKw[step] =
          sizeKw * (0.46 + 0.28 * bump(hour, 9, 2.2) + 0.47 * bump(hour, 19, 1.8)) * noise(0.05);
      pvKw[step] = pvRatingKw * clearness * Math.max(0, bump(hour, 13, 3) - 0.05);
      windKw[step] = 0.35 * sizeKw * wind;
      price[step] =
          0.11 * noise(0.1)
              + 0.08 * bump(hour, 8, 1.6)
              + 0.21 * bump(hour, 19, 1.6)
              - middayDip * bump(hour, 13, 2);
    }
    return new Forecast(
        Problems.START,
        planning.step(),
        steps,
        Map.of("load_kw", loadKw, "pv_kw", pvKw, "wind_kw", windKw, "price", price));
  }

  private static double bump(double hour, double centre, double width) {
    return StrictMath.exp(-(hour - centre) * (hour - centre) / (2 * width * width));
  }

  private double drift(double share, double least, double stride) {
    return Math.max(least, Math.min(1, share + stride * random.nextGaussian()));
  }

  private double noise(double sigma) {
    return 1 + sigma * random.nextGaussian();
  }

  private double between(double low, double high) {
    return random.nextDouble(low, high);
  }

  private int pick(int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
