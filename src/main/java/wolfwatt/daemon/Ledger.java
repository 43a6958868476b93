package wolfwatt.daemon;

import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import wolfwatt.control.Memory;
import wolfwatt.control.Snapshot;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;
import wolfwatt.status.MonthTotals;
import wolfwatt.store.StateStore;

/** Adds up the billing month from what the meters show. Time that was not measured adds nothing. */
final class Ledger {
  private final Site site;
  private final StateStore store;
  private final Map<YearMonth, MonthTotals> months = new HashMap<>();
  private long window = Long.MIN_VALUE;
  private double windowKwh;

  Ledger(Site site, StateStore store) {
    this.site = site;
    this.store = store;
    store.read().months().forEach(totals -> months.put(totals.month(), totals));
  }

  MonthTotals month(Instant time) {
    // The site file's peak stands for the part of the first month before the daemon's first start.
    double peakKw = months.isEmpty() ? site.grid().initialPeakKw() : 0;
    YearMonth month = YearMonth.from(time.atZone(site.timezone()));
    return months.getOrDefault(month, new MonthTotals(month, peakKw, 0, 0, 0, 0));
  }

  Snapshot.Peak peak(Instant time) {
    long windowMs = site.grid().peakWindow().toMillis();
    Duration left = Duration.ofMillis(windowMs - Math.floorMod(localMillis(time), windowMs));
    return new Snapshot.Peak(month(time).peakKw(), windowOf(time) == window ? windowKwh : 0, left);
  }

  /** Books the span that starts at {@code from} and ends with the snapshot. */
  void book(Instant from, Duration span, Snapshot snapshot, Memory memory, Prices prices) {
    double hours = span.toNanos() / 3.6e12;
    double importKwh = known(hours * Math.max(0, snapshot.gridKw()));
    double exportKwh = known(hours * Math.max(0, -snapshot.gridKw()));
    double cost = known(importKwh * prices.buyPerKwh()) - known(exportKwh * prices.sellPerKwh());
    double emissionsKg = importKwh * prices.gridKgPerKwh();
    Map<String, Memory.Switch> switches = memory.switches(snapshot.nanos());
    for (Asset asset : site.assets()) {
      double givenKwh = known(hours * Math.max(0, snapshot.asset(asset.id()).powerKw()));
      if (asset instanceof Generator generator) {
        Memory.Switch state = switches.get(generator.id());
        cost +=
            givenKwh * generator.costPerKwh()
                + (state != null && state.on() ? hours * generator.runningCostPerHour() : 0);
        emissionsKg += givenKwh * generator.emissions().kgPerKwh();
      } else if (asset instanceof Store storage) {
        cost += givenKwh * storage.costPerKwh();
        emissionsKg += givenKwh * storage.emissions().kgPerKwh();
      } else if (asset instanceof Renewable renewable) {
        cost += givenKwh * renewable.costPerKwh();
      }
    }
    windowKwh = importKwh + (windowOf(from) == window ? windowKwh : 0);
    window = windowOf(from);
    // A window's energy only grows, so its mean over the whole window is owed already.
    double owedKw = windowKwh / (site.grid().peakWindow().toSeconds() / 3600.0);
    add(from, owedKw, cost, emissionsKg, importKwh, exportKwh, windowOf(snapshot.time()) != window);
  }

  void bookSwitch(Instant time, Generator generator, boolean on) {
    add(time, 0, on ? generator.startCost() : generator.stopCost(), 0, 0, 0, false);
  }

  private void add(
      Instant time,
      double peakKw,
      double cost,
      double emissionsKg,
      double importKwh,
      double exportKwh,
      boolean windowEnds) {
    if (!Surroundings.isRealTime(time)) {
      return;
    }
    MonthTotals before = month(time);
    MonthTotals after =
        new MonthTotals(
            before.month(),
            Math.max(before.peakKw(), peakKw),
            before.cost() + cost,
            before.emissionsKg() + emissionsKg,
            before.importKwh() + importKwh,
            before.exportKwh() + exportKwh);
    months.put(after.month(), after);
    store.save(after, windowEnds && peakKw > before.peakKw());
  }

  private long windowOf(Instant time) {
    return Math.floorDiv(localMillis(time), site.grid().peakWindow().toMillis());
  }

  /** Windows follow standard time, so that a change to summer time neither splits nor joins any. */
  private long localMillis(Instant time) {
    return time.toEpochMilli()
        + 1000L * site.timezone().getRules().getStandardOffset(time).getTotalSeconds();
  }

  private static double known(double amount) {
    return Double.isFinite(amount) ? amount : 0;
  }
}
