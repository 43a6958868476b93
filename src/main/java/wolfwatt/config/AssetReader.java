package wolfwatt.config;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.input.Section;
import wolfwatt.site.Emissions;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Response;
import wolfwatt.site.Site;
import wolfwatt.site.Store;
import wolfwatt.site.Uncertainty;

/** The planning keys of generators, stores and renewables. Their points are the wiring's. */
final class AssetReader {
  private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_.-]{0,63}");
  private static final Set<String> RESERVED_IDS = Set.of(Site.GRID, Site.LOAD, Uncertainty.PRICE);
  private static final Range EFFICIENCY =
      new Range(
          "a fraction above 0 and at most 1 (95 % is 0.95)", value -> value > 0 && value <= 1);
  private static final Duration LONGEST_TIMER = Duration.ofDays(31);

  private final Duration step;
  private final Set<String> ids = new HashSet<>();

  AssetReader(Duration step) {
    this.step = step;
  }

  <T> List<T> list(Entry assets, Function<Section, T> reader) {
    return assets.items().stream().map(Entry::section).map(reader).toList();
  }

  Renewable renewable(Section keys) {
    return new Renewable(
        id(keys),
        keys.get("curtailable").flag(false),
        keys.get("cost_per_kwh").number(Range.ANY, 0),
        keys.get("max_kw").number(Range.POSITIVE, Double.POSITIVE_INFINITY),
        keys.get("safe_limit_kw").optionalNumber(Range.NON_NEGATIVE));
  }

  Generator generator(Section keys) {
    String id = id(keys);
    double minKw = keys.get("min_kw").number(Range.NON_NEGATIVE, 0);
    double maxKw = keys.get("max_kw").number(Range.POSITIVE);
    requireOrder(keys, "min_kw", minKw, "max_kw", maxKw);
    Range safe =
        new Range("0, or between min_kw and max_kw", kw -> kw == 0 || !(kw < minKw || kw > maxKw));
    Duration startDelay =
        keys.get("start_delay").duration(Duration.ZERO, LONGEST_TIMER, Duration.ZERO);
    if (startDelay.compareTo(step) > 0) {
      keys.get("start_delay")
          .warn(
              id
                  + " takes longer to start than a planning step lasts, so it may run later than planned");
    }
    return new Generator(
        id,
        minKw,
        maxKw,
        keys.get("cost_per_kwh").number(Range.ANY, 0),
        keys.get("running_cost_per_hour").number(Range.NON_NEGATIVE, 0),
        keys.get("start_cost").number(Range.NON_NEGATIVE, 0),
        keys.get("stop_cost").number(Range.NON_NEGATIVE, 0),
        keys.get("min_up").duration(Duration.ZERO, LONGEST_TIMER, Duration.ZERO),
        keys.get("min_down").duration(Duration.ZERO, LONGEST_TIMER, Duration.ZERO),
        keys.get("initially_on").flag(false),
        emissions(keys),
        response(keys, maxKw, startDelay, safe));
  }

  Store store(Section keys) {
    String id = id(keys);
    double minKwh = keys.get("min_kwh").number(Range.NON_NEGATIVE, 0);
    double maxKwh = keys.get("max_kwh").number(Range.POSITIVE);
    double capacityKwh = keys.get("capacity_kwh").number(Range.POSITIVE, maxKwh);
    double initialKwh = keys.get("initial_kwh").number(Range.NON_NEGATIVE, minKwh);
    double maxChargeKw = keys.get("max_charge_kw").number(Range.NON_NEGATIVE);
    double maxDischargeKw = keys.get("max_discharge_kw").number(Range.NON_NEGATIVE);
    requireOrder(keys, "min_kwh", minKwh, "max_kwh", maxKwh);
    requireOrder(keys, "max_kwh", maxKwh, "capacity_kwh", capacityKwh);
    if (keys.get("capacity_kwh").isPresent()) {
      requireOrder(keys, "initial_kwh", initialKwh, "capacity_kwh", capacityKwh);
    }
    if (initialKwh < minKwh || initialKwh > maxKwh) {
      keys.get("initial_kwh")
          .warn(id + " starts outside min_kwh..max_kwh; plans will bring it back");
    }
    Range safe =
        new Range(
            "between -max_charge_kw and max_discharge_kw",
            kw -> !(kw < -maxChargeKw || kw > maxDischargeKw));
    Entry endValue = keys.get("end_value_per_kwh");
    return new Store(
        id,
        minKwh,
        maxKwh,
        capacityKwh,
        initialKwh,
        maxChargeKw,
        maxDischargeKw,
        keys.get("charge_efficiency").number(EFFICIENCY, 1),
        keys.get("discharge_efficiency").number(EFFICIENCY, 1),
        keys.get("cost_per_kwh").number(Range.NON_NEGATIVE, 0),
        endValue.text("auto").equalsIgnoreCase("auto")
            ? OptionalDouble.empty()
            : endValue.optionalNumber(Range.ANY),
        emissions(keys),
        response(keys, Math.max(maxChargeKw, maxDischargeKw), Duration.ZERO, safe));
  }

  static Emissions emissions(Section keys) {
    Map<String, Double> kgPerMwh = new LinkedHashMap<>();
    keys.get("emissions_kg_per_mwh")
        .section()
        .entries()
        .forEach((pollutant, factor) -> kgPerMwh.put(pollutant, factor.number(Range.NON_NEGATIVE)));
    return new Emissions(kgPerMwh);
  }

  private Response response(Section keys, double ratingKw, Duration startDelay, Range safe) {
    Entry ramp = keys.get("ramp_kw_per_s");
    double rampKwPerS = ramp.number(Range.POSITIVE, Double.POSITIVE_INFINITY);
    if (ratingKw / rampKwPerS > step.toSeconds()) {
      ramp.warn(
          "ramping to full power takes longer than a planning step lasts, so output will trail the plan");
    }
    return new Response(
        rampKwPerS,
        startDelay,
        keys.get("grid_forming").flag(false),
        keys.get("safe_setpoint_kw").optionalNumber(safe));
  }

  private String id(Section keys) {
    Entry key = keys.get("id");
    String id =
        key.parsed(
            "up to 64 letters, digits, _ . or -",
            text -> Optional.of(text).filter(ID.asMatchPredicate()),
            "");
    // Ids become column names, and those are read in any letter case.
    String column = id.toLowerCase(Locale.ROOT);
    if (RESERVED_IDS.contains(column)) {
      key.reject("the id '" + id + "' is reserved; choose another");
    } else if (!id.isEmpty() && !ids.add(column)) {
      key.reject("the id '" + id + "' is already taken by another asset");
    }
    return id;
  }

  private static void requireOrder(
      Section keys, String lowKey, double low, String highKey, double high) {
    if (low > high) {
      keys.get(lowKey).reject(lowKey + " (" + low + ") is above " + highKey + " (" + high + ")");
    }
  }
}
