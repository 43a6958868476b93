package wolfwatt.sim.plant;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import wolfwatt.field.Role;
import wolfwatt.sim.plant.Mishap.GridOutage;
import wolfwatt.sim.plant.Mishap.LoadStep;
import wolfwatt.site.Generator;
import wolfwatt.site.Response;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/**
 * Assets and a load on one bus. The grid takes whatever they leave; in an island, the assets that
 * form its grid do.
 */
public final class Plant {
  private static final Duration LONGEST_STEP = Duration.ofSeconds(1);

  private final Site site;
  private final Weather weather;
  private final Utility utility;
  private final Ledger ledger;
  private final Map<String, Unit> units = new LinkedHashMap<>();
  private final Map<String, Double> realKw = new TreeMap<>();
  private final Map<String, Long> writes = new HashMap<>();
  private List<Mishap> mishaps = List.of();
  private Instant time;
  private boolean connected;
  private double demandKw;
  private double gridKw;
  private double gridSetpointKw;

  /** Load that an island sheds (positive), or power that it dumps (negative). */
  private double unmetKw;

  /** A plant whose stores begin at the given levels, or else at the site file's. */
  public Plant(Site site, Weather weather, Instant start, Map<String, Double> levelsKwh) {
    this.site = site;
    this.weather = weather;
    time = start;
    utility = new Utility(site, weather, start);
    ledger = new Ledger(this::time);
    site.generators().forEach(generator -> add(new GeneratorUnit(generator)));
    site.stores()
        .forEach(
            store ->
                add(new StoreUnit(store, levelsKwh.getOrDefault(store.id(), store.initialKwh()))));
    site.renewables().forEach(renewable -> add(new RenewableUnit(renewable)));
    takeStock();
  }

  public synchronized Instant time() {
    return time;
  }

  public synchronized Ledger.Totals totals() {
    return ledger.totals();
  }

  /** The true value of an asset's role, or of the grid's or the load's; NaN where it has none. */
  public synchronized double value(String asset, Role role) {
    Unit unit = units.get(asset);
    if (unit != null) {
      return unit.value(role);
    }
    return switch (role) {
      case POWER_KW -> asset.equals(Site.GRID) ? gridKw : demandKw - unservedKw();
      case CONNECTED -> Unit.flag(connected);
      case SETPOINT_KW -> gridSetpointKw;
      default -> 0;
    };
  }

  /** The load that an island cannot supply. */
  public synchronized double unservedKw() {
    return Math.max(unmetKw, 0);
  }

  /** How many setpoints, limits and run commands an asset has been sent. */
  public synchronized long writes(String asset) {
    return writes.getOrDefault(asset, 0L);
  }

  /** Puts exactly these mishaps in force, until the next call. */
  public synchronized void suffer(List<Mishap> present) {
    if (!present.equals(mishaps)) {
      mishaps = List.copyOf(present);
      units.values().forEach(unit -> unit.suffer(mishaps));
      takeStock();
    }
  }

  /** Lets real hardware take an asset's or the load's place on the bus, at its measured power. */
  public synchronized void mirror(String asset, double powerKw) {
    units.remove(asset);
    realKw.put(asset, powerKw);
  }

  /** Lets time pass. The weather holds meanwhile, and then takes its new value. */
  public synchronized void advance(Duration span) {
    Instant end = time.plus(span);
    while (time.isBefore(end)) {
      Duration left = Duration.between(time, end);
      step(left.compareTo(LONGEST_STEP) < 0 ? left : LONGEST_STEP);
    }
    takeStock();
  }

  /** Notes a value that arrived at a device, whether or not the device will act on it. */
  synchronized void audit(String asset, Role role, double value) {
    writes.merge(asset, 1L, Long::sum);
    Unit unit = units.get(asset);
    if (!Double.isFinite(value) || (unit != null && !unit.allows(role, value))) {
      ledger.violate(asset + " was sent " + role.key() + " " + value + ", outside its limits");
    }
  }

  synchronized void command(String asset, Role role, double value) {
    Unit unit = units.get(asset);
    if (unit != null) {
      unit.command(role, value);
    } else if (asset.equals(Site.GRID) && role == Role.SETPOINT_KW) {
      gridSetpointKw = value;
    }
  }

  synchronized void revert(String asset) {
    Optional.ofNullable(units.get(asset)).ifPresent(Unit::revert);
  }

  Noise noise() {
    return weather.noise();
  }

  private void add(Unit unit) {
    units.put(unit.id(), unit);
  }

  private void step(Duration span) {
    double seconds = span.toNanos() / 1e9;
    units.values().forEach(unit -> unit.follow(seconds));
    balance();
    double hours = seconds / 3600;
    double storesOutKw = 0;
    for (Unit unit : units.values()) {
      unit.run(hours, ledger);
      storesOutKw += unit instanceof StoreUnit ? Math.max(unit.powerKw, 0) : 0;
    }
    utility.bill(time, hours, gridKw, storesOutKw, ledger);
    ledger.imbalance(unmetKw * hours);
    time = time.plus(span);
  }

  private void takeStock() {
    double stepsKw = Mishap.ofKind(LoadStep.class, mishaps).mapToDouble(LoadStep::kw).sum();
    demandKw = Math.max(0, realKw.getOrDefault(Site.LOAD, weather.loadKw(time)) + stepsKw);
    connected = !site.grid().isIsland() && !mishaps.contains(new GridOutage());
    for (Unit unit : units.values()) {
      if (unit instanceof RenewableUnit renewable) {
        renewable.expose(weather, time);
      }
    }
    balance();
  }

  private void balance() {
    double restKw = demandKw;
    for (Unit unit : units.values()) {
      restKw -= unit.powerKw;
    }
    for (Map.Entry<String, Double> real : realKw.entrySet()) {
      restKw -= site.asset(real.getKey()).isPresent() ? real.getValue() : 0;
    }
    // An island whose file names nothing that forms its grid has a source that the file leaves out.
    boolean slack = connected || (site.grid().isIsland() && !namesGridFormer());
    gridKw = slack ? restKw : 0;
    unmetKw = slack ? 0 : holdIsland(restKw);
  }

  /** Returns what the island lacks after its assets have done what they can. */
  private double holdIsland(double restKw) {
    List<Unit> formers = units.values().stream().filter(Unit::formsGrid).toList();
    if (formers.isEmpty()) {
      units.values().forEach(unit -> unit.powerKw = 0);
      return demandKw;
    }
    double leftKw = restKw;
    for (Unit former : formers) {
      leftKw = former.takeUp(leftKw);
    }
    for (Unit unit : units.values()) {
      if (unit instanceof RenewableUnit && leftKw < 0) {
        leftKw = unit.takeUp(leftKw);
      } else if (unit instanceof StoreUnit && leftKw > 0 && unit.powerKw < 0) {
        leftKw = unit.shiftWithin(leftKw, unit.powerKw, 0);
      }
    }
    return leftKw;
  }

  private boolean namesGridFormer() {
    return Stream.concat(
            site.generators().stream().map(Generator::response),
            site.stores().stream().map(Store::response))
        .anyMatch(Response::gridForming);
  }
}
