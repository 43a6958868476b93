package wolfwatt.control;

import java.util.Locale;

/**
 * Something that needs an operator. Kind and subject identify it for as long as it stands.
 *
 * @param subject the asset, connection or source concerned; empty for the whole site
 * @param cause a sentence for the operator
 */
public record Alarm(Kind kind, String subject, String cause) {

  /** The kinds of trouble. */
  public enum Kind {
    METER_SILENT,
    METER_FROZEN,
    ASSET_FAILED,
    LOCAL_CONTROL,
    GRID_LOST,
    IMPORT_LIMIT,
    EXPORT_LIMIT,
    NO_PLAN,
    PLANNER_FAILED,
    SHORTFALL_PLANNED,
    FORECAST_FAILED,
    CONNECTION_DOWN,
    WRITE_FAILED,
    CLOCK_UNSET,
    STATE_NOT_SAVED,
    STATE_DAMAGED,
    RELOAD_FAILED,
    CYCLE_FAILED;

    /** Its name in JSON and metric labels. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public String id() {
    return kind.key() + "/" + subject;
  }
}
