package wolfwatt.metrics;

import java.util.Locale;

/** Every metric. Its name is its constant's, in lower case, after {@code wolfwatt_}. */
enum Metric {
  POWER_WATTS("Measured power: positive into the site's bus, and for the load out of it"),
  PLANNED_POWER_WATTS("The power that the plan has for now"),
  SETPOINT_WATTS("The commanded power; for a renewable, its limit"),
  MIN_POWER_WATTS("The least power that the site file allows"),
  MAX_POWER_WATTS("The most power that the site file allows"),
  ASSET_AVAILABILITY("1 for the availability that an asset has, and 0 for the others"),
  STORAGE_ENERGY_JOULES("The measured storage level"),
  STORAGE_PLANNED_ENERGY_JOULES("The level that the plan has for the end of this step"),
  STORAGE_MIN_ENERGY_JOULES("The bottom of the storage band"),
  STORAGE_MAX_ENERGY_JOULES("The top of the storage band"),
  STORAGE_CHARGE_RATIO("The storage level as a share of the capacity"),
  GRID_CONNECTED("1 while the site is on the grid"),
  PRICE_PER_JOULE("The price that holds now, in the site's currency"),
  MONTH_COST("The cost of this month so far, without the peak charge, in the site's currency"),
  MONTH_EMISSIONS_GRAMS("The emissions of this month so far"),
  MONTH_GRID_ENERGY_JOULES("The energy exchanged with the grid in this month so far"),
  MONTH_PEAK_WATTS("This month's highest mean import over a peak window"),
  FORECAST_ERROR_WATTS("The recent root mean square error of a forecast"),
  FORECAST_SOURCE_UP("1 if the latest attempt to read a source succeeded"),
  FORECAST_SOURCE_AGE_SECONDS("The time since a source was last read"),
  FORECAST_SOURCE_COVERAGE_SECONDS("How far ahead a source's data reaches"),
  PLAN_AGE_SECONDS("The time since the plan was made"),
  PLAN_GAP_RATIO("How far the plan's objective may lie above the optimum"),
  PLAN_SOLVE_SECONDS("The time that the solver took"),
  PLAN_COST("The expected cost over the horizon, in the site's currency"),
  PLAN_EMISSIONS_GRAMS("The expected emissions over the horizon"),
  PLANS_TOTAL("Plans made"),
  PLAN_FAILURES_TOTAL("Attempts to plan that failed"),
  CYCLES_TOTAL("Control cycles run"),
  CYCLE_DURATION_SECONDS("The real time that the last cycle took"),
  CYCLE_PERIOD_SECONDS("How often the cycle is to run"),
  CYCLE_AGE_SECONDS("The real time since the last cycle ended"),
  CONNECTION_UP("1 if the last call reached the device"),
  CONNECTION_READS_TOTAL("Good values read"),
  CONNECTION_WRITES_TOTAL("Values written"),
  CONNECTION_FAILURES_TOTAL("Calls that failed"),
  STATE("1 for the controller's state, and 0 for the others"),
  MODE("1 for the mode in force, and 0 for the other"),
  CORRECTION("1 for what moves the setpoints off the plan, and 0 for the others"),
  ALARMS("How many alarms of a kind stand"),
  ALARM_AGE_SECONDS("How long an alarm has stood"),
  OVERRIDES("How many overrides of a kind are in force"),
  PROCESS_CPU_SECONDS_TOTAL("Processor time used"),
  PROCESS_RESIDENT_MEMORY_BYTES("Resident memory"),
  PROCESS_HEAP_USED_BYTES("The Java heap in use"),
  PROCESS_START_TIME_SECONDS("When the process started, in Unix time");

  private final String help;

  Metric(String help) {
    this.help = help;
  }

  String key() {
    return "wolfwatt_" + name().toLowerCase(Locale.ROOT);
  }

  String help() {
    return help;
  }

  boolean isCounter() {
    return name().endsWith("_TOTAL");
  }
}
