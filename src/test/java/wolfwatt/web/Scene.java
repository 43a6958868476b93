package wolfwatt.web;

import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import wolfwatt.Sites;
import wolfwatt.control.Availability;
import wolfwatt.control.ControlSettings.Mode;
import wolfwatt.control.Correction;
import wolfwatt.control.Overrides;
import wolfwatt.control.State;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.plan.Score;
import wolfwatt.site.Asset;
import wolfwatt.site.Site;
import wolfwatt.status.MonthTotals;
import wolfwatt.status.PlanInForce;
import wolfwatt.status.Status;
import wolfwatt.status.Status.AssetStatus;
import wolfwatt.status.Status.GridStatus;

/** A moment to explain: 08:00 in Oslo, with 20 kW of load and a plan in hourly steps. */
final class Scene {
  static final Instant NOW = Instant.parse("2025-03-10T07:00:00Z");
  private static final Duration STEP = Duration.ofHours(1);
  private static final double LOAD_KW = 20;
  private static final Site SITE =
      Sites.site(
          """
          name: scene
          timezone: Europe/Oslo
          grid: {max_import_kw: 40, max_export_kw: 15, peak_charge_per_kw: 9, emissions_kg_per_mwh: {co2: 900}}
          renewables: [{id: pv, curtailable: true, max_kw: 50}]
          generators: [{id: fc, min_kw: 3, max_kw: 10, cost_per_kwh: 0.3}]
          storage: [{id: ess, min_kwh: 10, max_kwh: 100, max_charge_kw: 10, max_discharge_kw: 10}]
          """);

  /** Where the controller departs from the plan. */
  final Map<String, Double> setpointsKw = new HashMap<>();

  State state = State.OPTIMAL;
  Mode mode = Mode.CONTROL;
  Correction correction = Correction.NONE;
  Availability store = Availability.READY;
  boolean connected = true;
  double levelKwh = 50;
  double pvKw;
  double peakKw = 100;

  private final List<PlanStep> steps = new ArrayList<>();
  private Overrides overrides = Overrides.NONE;

  /** Adds a step to the plan. */
  Scene step(double pricePerKwh, double essKw, double fcKw) {
    steps.add(
        new PlanStep(
            NOW.plus(STEP.multipliedBy(steps.size())),
            Map.of("ess", essKw, "fc", fcKw),
            Map.of(),
            Map.of("pv", pvKw),
            Map.of(),
            LOAD_KW,
            LOAD_KW - essKw - fcKw - pvKw,
            0,
            0,
            0,
            pricePerKwh,
            pricePerKwh));
    return this;
  }

  Scene overridden(Consumer<OverrideDraft> edit) {
    overrides = OverrideDraft.edited(overrides, edit);
    return this;
  }

  String summary() {
    return explanation().summary();
  }

  String sentence(String id) {
    Status status = status();
    return Reason.of(status, status.asset(id).orElseThrow()).sentence(mode);
  }

  Explanation explanation() {
    return Explanation.of(status());
  }

  private Status status() {
    Plan plan =
        new Plan(
            STEP, steps, new Score(0, 0, 0, 0, 0, Map.of(), List.of()), peakKw, Optional.empty());
    return new Status(
        SITE,
        NOW,
        state,
        mode,
        correction,
        LOAD_KW,
        new GridStatus(connected, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN),
        SITE.assets().stream().map(this::status).toList(),
        List.of(),
        overrides,
        steps.isEmpty()
            ? Optional.empty()
            : Optional.of(new PlanInForce(1, NOW, "on schedule", plan, Map.of(), Map.of())),
        new MonthTotals(YearMonth.of(2025, 3), 0, 0, 0, 0, 0),
        List.of(),
        List.of(),
        List.of(),
        new Status.Activity(1, 1, 0, STEP, Duration.ZERO));
  }

  private AssetStatus status(Asset asset) {
    String id = asset.id();
    double plannedKw =
        steps.isEmpty() ? Double.NaN : steps.get(0).setpointsKw().getOrDefault(id, Double.NaN);
    double setpointKw = setpointsKw.getOrDefault(id, plannedKw);
    return new AssetStatus(
        asset,
        id.equals("ess") ? store : Availability.READY,
        id.equals("pv") ? pvKw : setpointKw,
        plannedKw,
        setpointKw,
        levelKwh);
  }
}
