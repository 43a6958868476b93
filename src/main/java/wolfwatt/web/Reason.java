package wolfwatt.web;

import static wolfwatt.web.Words.kw;

import java.util.Optional;
import wolfwatt.control.ControlSettings.Mode;
import wolfwatt.control.Correction;
import wolfwatt.control.State;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;
import wolfwatt.site.Renewable;
import wolfwatt.site.Store;
import wolfwatt.status.PlanInForce;
import wolfwatt.status.Status;
import wolfwatt.status.Status.AssetStatus;

/**
 * What one asset is told to do now, and why.
 *
 * @param action completes "it is ..."
 * @param cause empty if there is nothing to say
 */
record Reason(String asset, String action, String cause, Weight weight) {
  /** A setpoint within this share of the plan's, or within the least difference, is the plan's. */
  private static final double ON_PLAN_SHARE = 0.1;

  private static final double LEAST_DIFFERENCE_KW = 0.5;
  private static final double AT_LIMIT_SHARE = 0.97;

  /** How much of the site's story a reason tells, from the least to the most. */
  enum Weight {
    ABSENT,
    RESTING,
    WAITING,
    PRODUCING,
    SHIFTING,
    HELD,
    GUARDING
  }

  static Reason of(Status status, AssetStatus asset) {
    String id = asset.asset().id();
    return switch (asset.availability()) {
      case READY -> ofReady(status, asset);
      case UNMEASURED ->
          new Reason(id, "at its safe setpoint", "it cannot be measured", Weight.ABSENT);
      case FAILED -> new Reason(id, "told to stop", "it has failed", Weight.ABSENT);
      case LOCAL -> new Reason(id, "left alone", "something else controls it", Weight.ABSENT);
      case OUT_OF_SERVICE ->
          new Reason(id, "out of service", "an operator took it out", Weight.ABSENT);
    };
  }

  String sentence(Mode mode) {
    return asset
        + (mode == Mode.SHADOW ? " would be " : " is ")
        + action
        + (cause.isEmpty() ? "" : ": " + cause);
  }

  private static Reason ofReady(Status status, AssetStatus asset) {
    String id = asset.asset().id();
    Hold hold = status.overrides().holds().get(id);
    if (status.state() == State.SAFE) {
      return new Reason(id, "at its safe setpoint", "", Weight.ABSENT);
    }
    if (status.overrides().outOfService().contains(id)) {
      return new Reason(
          id,
          "not yet parked",
          "it is going out of service, as soon as its timers and ramp allow",
          Weight.HELD);
    }
    if (hold != null) {
      String until = "an operator wants it so until " + Words.time(hold.until(), status);
      return new Reason(
          id, "held at " + kw(hold.powerKw()), until + departure(status, asset, hold), Weight.HELD);
    }
    Optional<Motives> motives =
        status
            .plan()
            .map(PlanInForce::plan)
            .flatMap(plan -> plan.at(status.time()).map(step -> new Motives(status, plan, step)));
    if (asset.asset() instanceof Renewable) {
      return ofRenewable(status, asset, motives);
    }
    return Double.isNaN(asset.setpointKw()) || status.state() == State.STARTING
        ? new Reason(id, "kept as it is", "", Weight.ABSENT)
        : ofDispatched(status, asset, motives);
  }

  /** Why a hold is not kept; empty if it is. */
  private static String departure(Status status, AssetStatus asset, Hold hold) {
    if (!differ(asset.setpointKw(), hold.powerKw())) {
      return "";
    }
    Correction thatWay =
        asset.setpointKw() > hold.powerKw() ? Correction.IMPORT_LIMIT : Correction.EXPORT_LIMIT;
    return status.correction() == thatWay
        ? ", but " + correction(status) + ", so it is at " + kw(asset.setpointKw())
        : ", but its own limits keep it at " + kw(asset.setpointKw());
  }

  private static Reason ofRenewable(Status status, AssetStatus asset, Optional<Motives> motives) {
    String id = asset.asset().id();
    double limitKw = asset.setpointKw();
    boolean binding =
        asset.powerKw() >= AT_LIMIT_SHARE * limitKw
            && limitKw < ((Renewable) asset.asset()).maxKw();
    if (!binding) {
      return new Reason(
          id,
          asset.powerKw() < Motives.LEAST_KW ? "giving nothing" : "giving all that it has",
          "",
          Weight.ABSENT);
    }
    String cause =
        status.correction() == Correction.EXPORT_LIMIT
            ? correction(status)
            : motives.map(Motives::forCurtailing).orElse("the surplus has nowhere to go");
    return new Reason(id, "held back to " + kw(limitKw), cause, Weight.PRODUCING);
  }

  private static Reason ofDispatched(Status status, AssetStatus asset, Optional<Motives> motives) {
    String id = asset.asset().id();
    Activity activity = Activity.of(asset.asset(), asset.setpointKw());
    Weight weight = weight(activity);
    if (motives.isEmpty()) {
      return new Reason(id, activity.state, byRule(activity), weight);
    }
    boolean otherAction = activity != Activity.of(asset.asset(), asset.plannedKw());
    boolean guarding =
        status.correction().compareTo(Correction.PEAK) >= 0
            && differ(asset.setpointKw(), asset.plannedKw());
    if (otherAction || guarding) {
      return new Reason(
          id,
          activity.state,
          correction(status) + " (the plan had " + kw(asset.plannedKw()) + ")",
          guarding ? Weight.GUARDING : weight);
    }
    String cause =
        asset.asset() instanceof Store store
            ? motives.get().of(store)
            : motives.get().of((Generator) asset.asset());
    return new Reason(id, activity.state, cause, weight);
  }

  private static Weight weight(Activity activity) {
    return switch (activity) {
      case CHARGING, DISCHARGING -> Weight.SHIFTING;
      case RUNNING -> Weight.PRODUCING;
      case IDLE -> Weight.WAITING;
      case OFF -> Weight.RESTING;
    };
  }

  private static String byRule(Activity activity) {
    return switch (activity) {
      case CHARGING -> "without a plan, it takes any surplus";
      case DISCHARGING -> "without a plan, it covers any deficit";
      case RUNNING -> "without a plan, it runs only while it must";
      case IDLE, OFF -> "there is no plan";
    };
  }

  private static String correction(Status status) {
    Grid grid = status.site().grid();
    if (status.correction() != Correction.NONE && (!status.grid().connected() || grid.isIsland())) {
      return "the island must stay in balance";
    }
    return switch (status.correction()) {
      case IMPORT_LIMIT -> "import must stay within " + kw(grid.maxImportKw());
      case EXPORT_LIMIT ->
          Double.isFinite(grid.maxExportKw()) && grid.exportFrom() == Grid.ExportFrom.ANY
              ? "export must stay within " + kw(grid.maxExportKw())
              : "no more may be exported";
      case PEAK -> "more import would raise the peak charge";
      case COST -> "load or weather differ from the forecast";
      case NONE -> "its own limits or timers come first";
    };
  }

  private static boolean differ(double kw, double otherKw) {
    return Math.abs(kw - otherKw)
        > Math.max(LEAST_DIFFERENCE_KW, ON_PLAN_SHARE * Math.abs(otherKw));
  }
}
