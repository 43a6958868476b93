package wolfwatt.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import wolfwatt.plan.Plan;
import wolfwatt.plan.json.PlanJson;
import wolfwatt.series.Series;
import wolfwatt.series.SeriesWriter;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/** The ways to print a plan. */
enum PlanFormat {
  TABLE,
  CSV,
  JSON;

  void print(Plan plan, Site site, PrintWriter out, PrintWriter err) {
    switch (this) {
      case TABLE -> new PlanTable(plan, site).print(out);
      case JSON -> Json.print(PlanJson.write(plan), out);
      case CSV -> {
        out.print(csv(plan, site));
        // A schedule has no place for what went wrong.
        new PlanTable(plan, site).printTroubles(err);
      }
    }
  }

  private static String csv(Plan plan, Site site) {
    Map<String, Series> columns = new LinkedHashMap<>();
    PlanColumn.schedule(site)
        .forEach(
            column ->
                columns.put(
                    column.name(), Series.of(plan.start(), plan.step(), column.values(plan))));
    return SeriesWriter.csv(new Table(columns), plan.start(), plan.step(), plan.steps().size());
  }
}
