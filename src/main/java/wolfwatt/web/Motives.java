package wolfwatt.web;

import static wolfwatt.web.Words.kw;
import static wolfwatt.web.Words.price;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;
import wolfwatt.site.Store;
import wolfwatt.status.Status;

/**
 * Why a plan has an asset do what it does now. A solver leaves no reasons, so these are read from
 * its result: the limit that binds, or else the prices that make the action pay.
 */
record Motives(Status status, Plan plan, PlanStep now) {
  /** Import within this share of a cap is held there by it. */
  private static final double AT_CAP_SHARE = 0.03;

  private static final double AT_EDGE_SHARE = 0.01;
  static final double LEAST_KW = 0.05;
  private static final double LEAST_PRICE_GAP = 0.001;

  String of(Store store) {
    return switch (Activity.planned(store, now)) {
      case CHARGING -> whyCharging(store);
      case DISCHARGING -> need(now).orElseGet(() -> whyDischarging(store));
      default -> whyIdle(store);
    };
  }

  String of(Generator generator) {
    double kw = now.setpointKw(generator.id());
    double ownPerKwh =
        generator.costPerKwh() + generator.runningCostPerHour() / (kw > 0 ? kw : generator.maxKw());
    String prices =
        "its power costs " + price(ownPerKwh) + " and the grid's " + price(now.buyPerKwh());
    if (kw <= 0) {
      return ownPerKwh > now.buyPerKwh() && !isIsland()
          ? prices
          : "the plan does better without it";
    }
    if (isIsland()) {
      return need(now).orElseThrow();
    }
    if (ownPerKwh < now.buyPerKwh()) {
      return prices;
    }
    if (weighsEmissions()
        && generator.emissions().kgPerKwh() < status.site().grid().emissions().kgPerKwh()) {
      return "its power is cleaner than the grid's, and emissions count";
    }
    return need(now).orElse("the plan as a whole does better with it, although " + prices);
  }

  /** Why renewable power goes unused. */
  String forCurtailing() {
    if (!isIsland() && now.buyPerKwh() < 0) {
      return "the grid pays " + price(-now.buyPerKwh()) + " for taking its power";
    }
    return !isIsland() && now.sellPerKwh() < 0
        ? "exporting would cost " + price(-now.sellPerKwh())
        : "the surplus has no better use";
  }

  private String whyCharging(Store store) {
    Double reserveKwh = status.overrides().reservesKwh().get(store.id());
    if (reserveKwh != null && levelKwh(store) < reserveKwh) {
      return "it is below its reserve of " + Words.exact(reserveKwh) + " kWh";
    }
    List<PlanStep> uses = later(store, Activity.DISCHARGING).toList();
    String from = uses.stream().findFirst().map(use -> ", for use from " + time(use)).orElse("");
    if (now.renewablesKw().values().stream().mapToDouble(Double::doubleValue).sum() > now.loadKw()
        && now.gridKw() < LEAST_KW) {
      return "there is renewable power to spare" + from;
    }
    return uses.stream()
        .max(Comparator.comparingDouble(PlanStep::buyPerKwh))
        .filter(dearest -> !isIsland() && dearest.buyPerKwh() > now.buyPerKwh() + LEAST_PRICE_GAP)
        .map(this::pricesNowAnd)
        .or(
            () ->
                uses.stream()
                    .flatMap(
                        use ->
                            need(use)
                                .map(need -> "it is needed at " + time(use) + ", when " + need)
                                .stream())
                    .findFirst())
        .orElse(
            uses.isEmpty()
                ? "the energy is worth more in store when the plan ends"
                : "it stores power" + from);
  }

  private String whyDischarging(Store store) {
    if (now.gridKw() < -LEAST_KW) {
      return "the grid pays " + price(now.sellPerKwh()) + " for export";
    }
    return later(store, Activity.CHARGING)
        .min(Comparator.comparingDouble(PlanStep::buyPerKwh))
        .filter(cheapest -> cheapest.buyPerKwh() < now.buyPerKwh() - LEAST_PRICE_GAP)
        .map(this::pricesNowAnd)
        .orElse("it spares power that would cost " + price(now.buyPerKwh()));
  }

  private String whyIdle(Store store) {
    double edgeKwh = AT_EDGE_SHARE * (store.maxKwh() - store.minKwh());
    double reserveKwh = status.overrides().reservesKwh().getOrDefault(store.id(), store.minKwh());
    String level = "it ";
    if (levelKwh(store) >= store.maxKwh() - edgeKwh) {
      level = "it is full, and ";
    } else if (levelKwh(store) <= reserveKwh + edgeKwh) {
      level =
          reserveKwh > store.minKwh()
              ? "it keeps its reserve, and "
              : "it is at its lowest level, and ";
    }
    return level
        + later()
            .filter(step -> Activity.planned(store, step).isActive())
            .findFirst()
            .map(
                step ->
                    Activity.planned(store, step).onset
                        + " at "
                        + time(step)
                        + (isIsland() ? "" : ", when power costs " + price(step.buyPerKwh())))
            .orElse("has no use that pays in this plan");
  }

  /** What keeps the grid from giving more in a step, if anything does. */
  private Optional<String> need(PlanStep step) {
    Grid grid = status.site().grid();
    if (isIsland()) {
      return Optional.of("the site is an island");
    }
    if (step.gridKw() >= (1 - AT_CAP_SHARE) * grid.maxImportKw()) {
      return Optional.of("import is at its limit of " + kw(grid.maxImportKw()));
    }
    return grid.peakChargePerKw() > 0
            && step.gridKw() > LEAST_KW
            && step.gridKw() >= (1 - AT_CAP_SHARE) * plan.peakKw()
        ? Optional.of("import above " + kw(plan.peakKw()) + " would raise the peak charge")
        : Optional.empty();
  }

  private String pricesNowAnd(PlanStep then) {
    return "power costs "
        + price(now.buyPerKwh())
        + " now and "
        + price(then.buyPerKwh())
        + " at "
        + time(then);
  }

  private Stream<PlanStep> later() {
    return plan.steps().stream().filter(step -> step.time().isAfter(now.time()));
  }

  private Stream<PlanStep> later(Store store, Activity activity) {
    return later().filter(step -> Activity.planned(store, step) == activity);
  }

  private double levelKwh(Store store) {
    return status.asset(store.id()).orElseThrow().energyKwh();
  }

  private boolean isIsland() {
    return !status.grid().connected() || status.site().grid().isIsland();
  }

  private boolean weighsEmissions() {
    return status.overrides().weights().orElse(status.site().planning().weights()).emissions() > 0;
  }

  private String time(PlanStep step) {
    return Words.time(step.time(), status);
  }
}
