package wolfwatt.backtest;

import java.util.Locale;

/** A way to run the plant. */
public enum Strategy {
  NO_CONTROL("No control"),
  RULE_BASED("Self-consumption rule"),
  WOLFWATT("Wolfwatt"),
  PERFECT_FORESIGHT("Perfect foresight");

  private final String title;

  Strategy(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Its name in JSON and CSV. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
