package wolfwatt.chart;

import wolfwatt.input.Packaged;

/** What a page needs to draw charts, with nothing fetched from elsewhere. */
public final class ChartAssets {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private ChartAssets() {}

  /** uPlot, then {@code charts.js}, which defines {@code Charts.draw} and says how to call it. */
  public static String script() {
    return resource(UPLOT + "uPlot.iife.min.js") + "\n" + resource("charts.js");
  }

  public static String stylesheet() {
    return resource(UPLOT + "uPlot.min.css") + "\n" + resource("charts.css");
  }

  private static String resource(String name) {
    return Packaged.text(ChartAssets.class, name);
  }
}
