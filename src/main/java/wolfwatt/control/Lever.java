package wolfwatt.control;

import wolfwatt.site.Asset;

/** A power that this cycle may still move, within what its equipment allows. */
final class Lever {
  private final Asset asset;
  private final double lowKw;
  private final double highKw;
  private final boolean held;
  private double kw;

  /** A held lever is moved only when nothing else keeps the grid within its limits. */
  Lever(Asset asset, double lowKw, double highKw, double wantedKw, boolean held) {
    this.asset = asset;
    this.lowKw = lowKw;
    this.highKw = highKw;
    this.held = held;
    this.kw = Numbers.clamp(Numbers.orElse(wantedKw, 0), lowKw, highKw);
  }

  Asset asset() {
    return asset;
  }

  double kw() {
    return kw;
  }

  double lowKw() {
    return lowKw;
  }

  double highKw() {
    return highKw;
  }

  boolean isHeld() {
    return held;
  }

  boolean allows(double powerKw) {
    return powerKw >= lowKw && powerKw <= highKw;
  }

  /** Moves by as much of a change as it can, and returns the rest. */
  double take(double changeKw) {
    double before = kw;
    kw = Numbers.clamp(kw + changeKw, lowKw, highKw);
    return changeKw - (kw - before);
  }

  void set(double powerKw) {
    kw = Numbers.clamp(powerKw, lowKw, highKw);
  }
}
