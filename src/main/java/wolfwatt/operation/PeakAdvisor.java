package wolfwatt.operation;

import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wolfwatt.operation.Reservoir.Run;
import wolfwatt.plan.Conditions;
import wolfwatt.site.Site;

/**
 * Looks beyond the horizon for a site with a peak charge. A plan alone would put off every import
 * until the stores ran dry, and then pay for a high peak; a low import begun early is far cheaper.
 */
final class PeakAdvisor {
  /** How often the costs beyond the horizon are worked out afresh. */
  private static final double REFRESH_HOURS = 24;

  private static final int TRIED_CAPS = 24;

  /** How much of each step's error lasts through the horizon, rather than averaging out. */
  private static final double LASTING_SHARE = 0.5;

  /** Stored energy is held in reserve while it is worth this many times the mean price. */
  private static final double RESERVE_PREMIUM = 1.3;

  /** Standard normal errors, with the lean side finer, since that is where peaks are made. */
  private static final List<Case> CASES =
      List.of(new Case(-1.1, 0.28), new Case(0.2, 0.5), new Case(1.5, 0.19), new Case(2.8, 0.03));

  private record Case(double sigmas, double probability) {}

  /**
   * What the plan should reckon with.
   *
   * @param targetKw the import that is worth paying the peak charge for
   * @param valuePerKwh what a kWh that can be drawn at the horizon's end will save
   * @param reserveKwh the energy that is worth clearly more than its price
   */
  record Advice(double targetKw, double valuePerKwh, double reserveKwh) {}

  private record Solved(
      Instant at, Reservoir reservoir, double chargePerKw, double meanPrice, CostToGo costs) {}

  private final RecentDays days;
  private @Nullable Solved solved;

  PeakAdvisor(RecentDays days) {
    this.days = days;
  }

  /** Advice for stores that can hold something, with the peak paid so far as the free peak. */
  Advice advise(Site site, Horizon horizon, Conditions plant) {
    Reservoir reservoir = Reservoir.of(site, plant);
    Solved beyond = solved(site, horizon, reservoir);
    List<Stretch> cases =
        CASES.stream().map(each -> horizon.leaner(LASTING_SHARE * each.sigmas)).toList();
    double paidKw = plant.freePeakKw();
    double highestKw = cases.stream().mapToDouble(Stretch::highestNetKw).max().orElseThrow();
    Ladder caps =
        new Ladder(
            paidKw, Math.max(paidKw, Math.max(highestKw, beyond.costs.highestCapKw())), TRIED_CAPS);

    double[] costs = new double[TRIED_CAPS];
    double[] values = new double[TRIED_CAPS];
    Arrays.setAll(costs, cap -> beyond.chargePerKw * (caps.at(cap) - paidKw));
    double levelKwh = Reservoir.levelKwh(site, plant);
    for (int c = 0; c < cases.size(); c++) {
      int kind = beyond.costs.kind(cases.get(c));
      double best = Double.POSITIVE_INFINITY;
      double value = 0;
      for (int cap = TRIED_CAPS - 1; cap >= 0; cap--) {
        double capKw = caps.at(cap);
        best += CostToGo.LATE_FACTOR * beyond.chargePerKw * (caps.at(cap + 1) - capKw);
        for (Run run : new Ways(reservoir, cases.get(c), capKw).from(levelKwh)) {
          double cost = run.cost() + beyond.costs.cost(kind, capKw, run.levelKwh());
          if (cost < best) {
            best = cost;
            value = beyond.costs.valuePerKwh(kind, capKw, run.levelKwh());
          }
        }
        costs[cap] += CASES.get(c).probability * best;
        values[cap] += CASES.get(c).probability * value;
      }
    }
    int chosen =
        IntStream.range(0, TRIED_CAPS).reduce((a, b) -> costs[b] < costs[a] ? b : a).orElseThrow();
    int kind = beyond.costs.kind(horizon.leaner(0));
    double reserveKwh =
        beyond.costs.levelWorthKwh(
            kind, caps.at(chosen), RESERVE_PREMIUM * Math.abs(beyond.meanPrice));
    return new Advice(
        caps.at(chosen), values[chosen], Math.min(reserveKwh, reservoir.fastTopKwh()));
  }

  private Solved solved(Site site, Horizon horizon, Reservoir reservoir) {
    Instant start = horizon.start();
    double chargePerKw = site.grid().peakChargePerKw();
    if (solved != null
        && isFresh(solved.at, start, site.timezone())
        && solved.reservoir.isLike(reservoir)) {
      return solved;
    }
    Stretch ahead = horizon.leaner(0);
    double weekPrice = site.grid().buyPerKwh(days.weekPrice(start));
    double meanPrice =
        Double.isNaN(weekPrice) ? ahead.meanPrice() : (ahead.meanPrice() + weekPrice) / 2;
    List<Stretch> samples = days.before(start, meanPrice);
    Instant monthEnd =
        YearMonth.from(start.atZone(site.timezone()))
            .plusMonths(1)
            .atDay(1)
            .atStartOfDay(site.timezone())
            .toInstant();
    double hoursLeft = Duration.between(start, monthEnd).minus(site.planning().horizon()).toHours();
    CostToGo costs =
        new CostToGo(
            reservoir,
            samples.isEmpty() ? List.of(ahead) : samples,
            chargePerKw,
            (int) Math.max(0, Math.round(hoursLeft / 24)));
    Solved fresh = new Solved(start, reservoir, chargePerKw, meanPrice, costs);
    // Until there is a whole day to go by, each new forecast is news.
    solved = samples.isEmpty() ? null : fresh;
    return fresh;
  }

  private static boolean isFresh(Instant solvedAt, Instant now, ZoneId zone) {
    ZonedDateTime then = solvedAt.atZone(zone);
    ZonedDateTime local = now.atZone(zone);
    return then.toLocalDate().equals(local.toLocalDate())
        && (int) (then.getHour() / REFRESH_HOURS) == (int) (local.getHour() / REFRESH_HOURS);
  }
}
