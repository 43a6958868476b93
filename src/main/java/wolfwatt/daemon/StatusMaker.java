package wolfwatt.daemon;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import wolfwatt.config.SiteFile;
import wolfwatt.control.ControlSettings.Mode;
import wolfwatt.control.Decision;
import wolfwatt.control.Snapshot;
import wolfwatt.field.Field;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Asset;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.status.PlanInForce;
import wolfwatt.status.Status;
import wolfwatt.status.Status.Activity;
import wolfwatt.status.Status.AssetStatus;
import wolfwatt.status.Status.GridStatus;
import wolfwatt.status.Status.RaisedAlarm;

/** Gathers a cycle's outcome into a {@link Status}. */
record StatusMaker(SiteFile file, Field field, Planner planner, Ledger ledger) {
  Status make(
      Measurement now, Decision decision, List<RaisedAlarm> alarms, long cycles, Duration work) {
    Snapshot snapshot = now.snapshot();
    Optional<PlanInForce> plan = planner.plan();
    Optional<PlanStep> step = plan.flatMap(inForce -> inForce.plan().at(snapshot.time()));
    Prices prices = planner.prices(snapshot.time());
    return new Status(
        file.site(),
        snapshot.time(),
        decision.state(),
        now.overrides().shadow() ? Mode.SHADOW : file.control().mode(),
        decision.correction(),
        now.loadKw(),
        new GridStatus(
            snapshot.gridConnected(),
            snapshot.gridKw(),
            step.map(PlanStep::gridKw).orElse(Double.NaN),
            decision.setpointsKw().getOrDefault(Site.GRID, Double.NaN),
            prices.buyPerKwh(),
            prices.sellPerKwh()),
        file.site().assets().stream().map(asset -> asset(asset, snapshot, decision, step)).toList(),
        alarms,
        now.overrides(),
        plan,
        ledger.month(snapshot.time()),
        field.health(),
        planner.sourceHealth(),
        planner.errors(),
        new Activity(cycles, planner.plans(), planner.failures(), file.control().cycle(), work));
  }

  private static AssetStatus asset(
      Asset asset, Snapshot snapshot, Decision decision, Optional<PlanStep> step) {
    String id = asset.id();
    return new AssetStatus(
        asset,
        decision.memory().availability(id),
        snapshot.asset(id).powerKw(),
        step.map(
                planned ->
                    (asset instanceof Renewable ? planned.renewablesKw() : planned.setpointsKw())
                        .get(id))
            .orElse(Double.NaN),
        decision.setpointsKw().getOrDefault(id, Double.NaN),
        snapshot.asset(id).energyKwh());
  }
}
