package wolfwatt.control;

import java.util.Locale;

/** Why the setpoints differ from the plan's, from the weakest reason to the strongest. */
public enum Correction {
  NONE,
  /**
   * Load or weather differ from the forecast, and the assets take that more cheaply than the grid.
   */
  COST,
  PEAK,
  EXPORT_LIMIT,
  IMPORT_LIMIT;

  /** Its name in JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
