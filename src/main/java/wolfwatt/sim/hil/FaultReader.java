package wolfwatt.sim.hil;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import wolfwatt.config.SiteFile;
import wolfwatt.field.Role;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.input.Section;
import wolfwatt.sim.SimulatedWiring;
import wolfwatt.sim.Timeline.Spell;
import wolfwatt.sim.device.LinkCondition;
import wolfwatt.sim.plant.Mishap;
import wolfwatt.sim.plant.Mishap.Failure;
import wolfwatt.site.Asset;
import wolfwatt.site.Site;

/** The items of a scenario's {@code faults}. */
final class FaultReader {
  private static final Duration FOR_GOOD = Duration.ofDays(36_500);
  private static final Duration LONGEST_DELAY = Duration.ofMinutes(10);

  private final SiteFile file;
  private final Instant start;
  private final Duration duration;
  private final Map<String, Function<Section, Mishap>> kinds = new LinkedHashMap<>();

  FaultReader(SiteFile file, Instant start, Duration duration) {
    this.file = file;
    this.start = start;
    this.duration = duration;
    Site site = file.site();
    kinds.put("link_down", keys -> link(keys, LinkCondition.Kind.DOWN, Duration.ZERO));
    kinds.put(
        "slow_replies", keys -> link(keys, LinkCondition.Kind.SLOW, required(keys.get("delay"))));
    kinds.put("garbled_replies", keys -> link(keys, LinkCondition.Kind.GARBLED, Duration.ZERO));
    kinds.put("frozen_meter", keys -> meter(keys, Mishap.FrozenMeter::new));
    kinds.put("silent_meter", keys -> meter(keys, Mishap.SilentMeter::new));
    kinds.put(
        "lagging_meter",
        keys ->
            meter(
                keys,
                (asset, role) -> new Mishap.LaggingMeter(asset, role, required(keys.get("lag")))));
    kinds.put("reboot", keys -> new Failure(metered(keys), Failure.Kind.REBOOT));
    kinds.put("trip", keys -> failure(keys, site.assets(), Failure.Kind.TRIP));
    kinds.put(
        "fails_to_start", keys -> failure(keys, site.generators(), Failure.Kind.FAILS_TO_START));
    kinds.put(
        "ignores_setpoint", keys -> failure(keys, site.assets(), Failure.Kind.IGNORES_SETPOINT));
    kinds.put("local_control", keys -> failure(keys, site.assets(), Failure.Kind.LOCAL_CONTROL));
    kinds.put(
        "derating",
        keys ->
            new Mishap.Derating(
                asset(keys, site.stores()), keys.get("kw").number(Range.NON_NEGATIVE)));
    kinds.put("load_step", keys -> new Mishap.LoadStep(keys.get("kw").number(Range.ANY)));
    kinds.put("grid_outage", keys -> new Mishap.GridOutage());
    kinds.put("wrong_clock", this::wrongClock);
  }

  Optional<Spell> read(Section keys) {
    Function<Section, Mishap> kind =
        kinds.get(ScenarioReader.oneOf(keys.get("fault"), "fault", kinds.keySet()));
    if (kind == null) {
      keys.skipRest();
      return Optional.empty();
    }
    Duration from = at(keys);
    Duration lasts =
        keys.get("for").duration(Duration.ofMillis(1), ScenarioReader.LONGEST, FOR_GOOD);
    return Optional.of(new Spell(from, from.plus(lasts), kind.apply(keys)));
  }

  private Duration at(Section keys) {
    return keys.get("at").duration(Duration.ZERO, duration, Duration.ZERO);
  }

  private Mishap link(Section keys, LinkCondition.Kind kind, Duration delay) {
    Set<String> devices = new LinkedHashSet<>(file.wiring().connections().keySet());
    devices.addAll(meteredIds());
    return new Mishap.BadLink(
        ScenarioReader.oneOf(keys.get("device"), "connection or asset", devices),
        new LinkCondition(kind, delay));
  }

  private Mishap meter(Section keys, BiFunction<String, Role, Mishap> mishap) {
    String asset = metered(keys);
    Map<String, Role> roles = new LinkedHashMap<>();
    SimulatedWiring.roles(file, asset).stream()
        .filter(role -> !role.isWritten())
        .forEach(role -> roles.put(role.key(), role));
    Entry point = keys.get("point");
    String key =
        point.isPresent() && !asset.isEmpty()
            ? ScenarioReader.oneOf(point, "measured point of " + asset, roles.keySet())
            : "";
    return mishap.apply(asset, roles.getOrDefault(key, Role.POWER_KW));
  }

  private Mishap wrongClock(Section keys) {
    Entry ahead = keys.get("ahead");
    Entry behind = keys.get("behind");
    Entry shows = keys.get("shows");
    if (Stream.of(ahead, behind, shows).filter(Entry::isPresent).count() != 1) {
      keys.reject("wrong_clock takes one of ahead, behind and shows");
    }
    Instant truth = start.plus(at(keys));
    return new Mishap.WrongClock(
        Duration.between(truth, ScenarioReader.time(shows, file.site(), truth))
            .plus(ahead.duration(Duration.ZERO, FOR_GOOD, Duration.ZERO))
            .minus(behind.duration(Duration.ZERO, FOR_GOOD, Duration.ZERO)));
  }

  private String metered(Section keys) {
    return ScenarioReader.oneOf(keys.get("asset"), "asset", meteredIds());
  }

  private List<String> meteredIds() {
    return SimulatedWiring.ids(file.site()).stream()
        .filter(id -> !SimulatedWiring.roles(file, id).isEmpty())
        .toList();
  }

  private static Mishap failure(Section keys, List<? extends Asset> candidates, Failure.Kind kind) {
    return new Failure(asset(keys, candidates), kind);
  }

  private static String asset(Section keys, List<? extends Asset> candidates) {
    return ScenarioReader.oneOf(
        keys.get("asset"), "asset for this fault", candidates.stream().map(Asset::id).toList());
  }

  private static Duration required(Entry entry) {
    if (!entry.isPresent()) {
      entry.text();
    }
    return entry.duration(Duration.ofMillis(1), LONGEST_DELAY, Duration.ZERO);
  }
}
