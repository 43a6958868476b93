package wolfwatt.web;

import wolfwatt.plan.PlanStep;
import wolfwatt.site.Asset;
import wolfwatt.site.Store;

/** What an asset does at some power, in a word. */
enum Activity {
  CHARGING("charging", "starts charging"),
  DISCHARGING("discharging", "starts discharging"),
  IDLE("idle", "comes to rest"),
  RUNNING("running", "starts"),
  OFF("off", "stops");

  /** A store that moves less than this share of its rating is as good as idle. */
  private static final double IDLE_SHARE = 0.01;

  final String state;
  final String onset;

  Activity(String state, String onset) {
    this.state = state;
    this.onset = onset;
  }

  static Activity of(Asset asset, double kw) {
    if (asset instanceof Store store) {
      if (kw < -IDLE_SHARE * store.maxChargeKw()) {
        return CHARGING;
      }
      return kw > IDLE_SHARE * store.maxDischargeKw() ? DISCHARGING : IDLE;
    }
    return kw > 0 ? RUNNING : OFF;
  }

  static Activity planned(Asset asset, PlanStep step) {
    return of(asset, step.setpointKw(asset.id()));
  }

  boolean isActive() {
    return this != IDLE && this != OFF;
  }
}
