package wolfwatt.chart;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** A chart for a {@link Report}: an x axis and the {@link Trace}s over it. */
public final class Chart {
  private final ObjectNode json = JsonNodeFactory.instance.objectNode();
  private final ArrayNode series = json.putArray("series");
  private final ArrayNode limits = json.putArray("limits");

  private Chart(String title, String unit) {
    json.put("title", title).put("unit", unit);
  }

  /** Over rising times, shown by the site's clocks. */
  public static Chart overTime(String title, String unit, List<Instant> times, ZoneId zone) {
    Chart chart = new Chart(title, unit);
    ArrayNode x = chart.json.put("timezone", browserName(zone)).putArray("x");
    times.forEach(time -> x.add(time.getEpochSecond()));
    return chart;
  }

  /** Over rising numbers. */
  public static Chart overNumbers(String title, String unit, double[] x, String xLabel) {
    Chart chart = new Chart(title, unit);
    chart.json.put("xLabel", xLabel).set("x", Trace.numbers(x));
    return chart;
  }

  public static Chart overCategories(String title, String unit, List<String> labels) {
    Chart chart = new Chart(title, unit);
    labels.forEach(chart.json.putArray("labels")::add);
    return chart;
  }

  public Chart add(Trace trace) {
    series.add(trace.json());
    return this;
  }

  public Chart rightUnit(String unit) {
    json.put("rightUnit", unit);
    return this;
  }

  public Chart logarithmic() {
    json.put("log", true);
    return this;
  }

  public Chart height(int pixels) {
    json.put("height", pixels);
    return this;
  }

  /** Draws a dashed line across the chart. */
  public Chart limit(String label, double y) {
    limits.addObject().put("label", label).put("y", y);
    return this;
  }

  /** Shows this part of the time first, with buttons to page through the rest. */
  public Chart view(Instant from, Instant to) {
    json.putArray("view").add(from.getEpochSecond()).add(to.getEpochSecond());
    return this;
  }

  ObjectNode json() {
    return json;
  }

  /** Browsers know Europe/Oslo, UTC and +02:00, but neither Z nor UTC+02:00. */
  private static String browserName(ZoneId zone) {
    return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.normalized().getId();
  }
}
