package wolfwatt.chart;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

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
    try (InputStream in = ChartAssets.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
