package wolfwatt.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;
import wolfwatt.site.Renewable;
import wolfwatt.site.Store;

/** One cycle's setpoints for a site that is being measured. */
final class Dispatch {
  private final Situation now;
  private final Orders orders;
  private final boolean keep;
  private final GridTarget target;
  private final List<Lever> levers = new ArrayList<>();
  private double demandKw;

  /** How the cycle went. {@code overloaded} says that a generator that is off was needed. */
  record Outcome(Correction correction, boolean overloaded) {}

  /** With {@code keep}, the plant stays as it is, unless a limit is at stake. */
  Dispatch(Situation now, Orders orders, LoadEstimate load, boolean keep) {
    this.now = now;
    this.orders = orders;
    this.keep = keep;
    this.demandKw = load.loadKw() + load.shortKw();
    this.target =
        now.plan()
            .flatMap(plan -> now.step().map(step -> GridTarget.of(now, plan, step)))
            .orElse(keep ? GridTarget.ANY : GridTarget.SELF_CONSUMPTION);
  }

  Outcome run(Duration overloadedBefore) {
    now.site().assets().forEach(this::enlist);
    Commitment commitment =
        new Commitment(now, orders.observed(), keep || (now.plan().isEmpty() && !now.balances()));
    boolean overloaded = now.balances() && secureSupply(commitment, overloadedBefore);
    commitment.generators().forEach(generator -> enlist(generator, commitment));
    if (!now.balances()) {
      passPlanOn(commitment);
      return new Outcome(Correction.NONE, false);
    }
    Balancer balancer = new Balancer(now, demandKw, levers);
    Correction correction = balancer.balance(target);
    balancer.keepIfClose(lever -> orders.track(lever.asset()).setpointKw(), target);
    long renewables = levers.stream().filter(lever -> lever.asset() instanceof Renewable).count();
    give(commitment, lever -> limitKw(lever, balancer.headroomKw() / renewables));
    orders.expectGrid(balancer.gridKw());
    return new Outcome(correction, overloaded);
  }

  private void enlist(Asset asset) {
    Track track = orders.track(asset);
    if (!track.isReady() || (asset instanceof Renewable renewable && !renewable.curtailable())) {
      SafeSetpoints.give(now, asset, orders);
      // An unknown power is not in the load estimate either, so leaving it out keeps the balance.
      demandKw -= Numbers.orElse(now.reading(asset).powerKw(), 0);
    } else if (asset instanceof Store store) {
      levers.add(Levers.store(now, store, track, wantedKw(store)));
    } else if (asset instanceof Renewable renewable) {
      levers.add(Levers.renewable(now, renewable, track));
    }
  }

  private void enlist(Generator generator, Commitment commitment) {
    Track track = orders.track(generator);
    double measuredKw = now.reading(generator).powerKw();
    boolean againstPlan = commitment.isAgainstPlan(generator);
    if (!commitment.runs(generator)) {
      double kw = Levers.stoppingKw(now, generator, track);
      orders.give(generator, kw, againstPlan);
      demandKw -= track.timer().on() ? kw : measuredKw;
      return;
    }
    Lever lever = Levers.generator(now, generator, track, wantedKw(generator));
    boolean delivers =
        track.timer().on()
            ? now.isRunning(generator)
                || (track.timer().started() && track.stray().isEmpty())
                || generator.minKw() == 0
            : Levers.startsWithinCycle(now, generator);
    if (delivers) {
      levers.add(lever);
    } else {
      orders.give(generator, lever.kw(), againstPlan);
      demandKw -= measuredKw;
    }
  }

  private boolean secureSupply(Commitment commitment, Duration overloadedBefore) {
    // A store about to run dry must not be counted on for longer than a generator takes to start.
    Duration notice =
        commitment.generators().stream()
            .map(generator -> generator.response().startDelay())
            .max(Comparator.naturalOrder())
            .orElse(Duration.ZERO);
    double needKw = demandKw;
    double roomKw =
        demandKw
            + (now.site().grid().exportFrom() == Grid.ExportFrom.ANY
                ? now.site().grid().maxExportKw()
                : 0);
    for (Lever lever : levers) {
      if (lever.asset() instanceof Store store && !lever.isHeld()) {
        needKw -= Levers.dischargeLimitKw(now, store, orders.track(store), notice);
        roomKw += Levers.chargeLimitKw(now, store, orders.track(store));
      } else {
        needKw -= lever.kw();
        roomKw -= lever.isHeld() ? lever.kw() : 0;
      }
    }
    commitment.shed(roomKw, needKw);
    return commitment.cover(needKw, target, overloadedBefore);
  }

  private double wantedKw(Asset asset) {
    if (keep) {
      return Numbers.orElse(orders.track(asset).setpointKw(), now.reading(asset).powerKw());
    }
    return now.step().map(step -> step.setpointKw(asset.id())).orElse(0.0);
  }

  /**
   * A limit that holds nothing back stays just above what the site could take, ready for a gust.
   */
  private double limitKw(Lever lever, double headroomKw) {
    Renewable renewable = (Renewable) lever.asset();
    AssetReading reading = now.reading(renewable);
    boolean probing =
        Double.isNaN(reading.availableKw())
            && Levers.isCurtailed(orders.track(renewable).setpointKw(), reading);
    if (lever.kw() < lever.highKw() || (probing && !lever.isHeld())) {
      return lever.kw();
    }
    return now.heldKw(renewable).orElse(lever.kw() + headroomKw);
  }

  private void passPlanOn(Commitment commitment) {
    give(commitment, lever -> now.heldKw(lever.asset()).orElse(plannedLimitKw(lever.asset().id())));
    orders.expectGrid(now.step().map(PlanStep::gridKw).orElse(keep ? now.gridKw() : 0));
  }

  private double plannedLimitKw(String renewableId) {
    return now.step()
        .filter(
            step -> step.curtailedKw().getOrDefault(renewableId, 0.0) > now.settings().deadBandKw())
        .map(step -> step.renewablesKw().get(renewableId))
        .filter(Double::isFinite)
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void give(Commitment commitment, ToDoubleFunction<Lever> limitKw) {
    for (Lever lever : levers) {
      if (lever.asset() instanceof Renewable renewable) {
        orders.give(renewable, Numbers.clamp(limitKw.applyAsDouble(lever), 0, renewable.maxKw()));
      } else {
        orders.give(
            lever.asset(),
            lever.kw(),
            lever.asset() instanceof Generator generator && commitment.isAgainstPlan(generator));
      }
    }
  }
}
