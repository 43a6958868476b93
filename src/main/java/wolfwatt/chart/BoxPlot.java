package wolfwatt.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/**
 * Horizontal box plots of values from 0 up, as plain SVG. The axis is log(1 + x), which has room
 * for 0 and for far outliers at once.
 */
public final class BoxPlot {
  private static final int ROW_PX = 30;
  private static final int AXIS_PX = 42;

  /** One row: whiskers to the extremes, a box between the quartiles, and the median. */
  public record Box(
      String label,
      double least,
      double lowerQuartile,
      double median,
      double upperQuartile,
      double most) {}

  private final String title;
  private final String axisLabel;
  private final List<Box> boxes;

  /** Each box takes the next colour of the palette, as a chart's traces do. */
  public BoxPlot(String title, String axisLabel, List<Box> boxes) {
    this.title = title;
    this.axisLabel = axisLabel;
    this.boxes = List.copyOf(boxes);
  }

  String html() {
    List<Long> ticks = ticks();
    double end = Math.log1p(ticks.get(ticks.size() - 1));
    DoubleUnaryOperator percent = value -> 100 * Math.log1p(Math.max(0, value)) / end;
    int height = ROW_PX * boxes.size();
    StringBuilder svg = new StringBuilder();
    for (long tick : ticks) {
      svg.append(
          format(
              """
              <line x1="%1$.2f%%" x2="%1$.2f%%" y2="%2$d" stroke="var(--rule)"/>
              <text x="%1$.2f%%" y="%2$d" dy="16">%3$,d</text>
              """,
              percent.applyAsDouble((double) tick), height, tick));
    }
    for (int row = 0; row < boxes.size(); row++) {
      svg.append(box(row, percent));
    }
    return format(
        """
        <div class="chart"><div class="chart-title">%s</div>
        <div style="padding: 8px 16px 0 84px">
        <svg width="100%%" height="%d" overflow="visible" font-size="12" text-anchor="middle" fill="var(--muted)">
        %s<text x="50%%" y="%d" dy="36">%s</text></svg></div></div>
        """,
        Report.escape(title), height + AXIS_PX, svg, height, Report.escape(axisLabel));
  }

  private String box(int row, DoubleUnaryOperator percent) {
    Box box = boxes.get(row);
    double left = percent.applyAsDouble(box.lowerQuartile());
    return format(
        """
        <g transform="translate(0 %d)" color="var(--series-%d)" stroke="currentColor" stroke-width="1.5">
        <title>%s: %.2f to %.2f, median %.2f</title>
        <text x="-10" dy="4" text-anchor="end" stroke="none">%3$s</text>
        <line x1="%7$.2f%%" x2="%8$.2f%%"/>
        <line x1="%7$.2f%%" x2="%7$.2f%%" y1="-5" y2="5"/><line x1="%8$.2f%%" x2="%8$.2f%%" y1="-5" y2="5"/>
        <rect x="%9$.2f%%" width="%10$.2f%%" y="-9" height="18" fill="color-mix(in srgb, currentColor 25%%, var(--card))"/>
        <line x1="%11$.2f%%" x2="%11$.2f%%" y1="-9" y2="9" stroke-width="3"/></g>
        """,
        ROW_PX * row + ROW_PX / 2,
        row,
        Report.escape(box.label()),
        box.least(),
        box.most(),
        box.median(),
        percent.applyAsDouble(box.least()),
        percent.applyAsDouble(box.most()),
        left,
        percent.applyAsDouble(box.upperQuartile()) - left,
        percent.applyAsDouble(box.median()));
  }

  /** 0, 1, 2, 5, 10 and so on until the largest value; only the tens when that is far. */
  private List<Long> ticks() {
    double most = Math.min(1e15, boxes.stream().mapToDouble(Box::most).max().orElse(0));
    List<Long> ticks = new ArrayList<>(List.of(0L, 1L));
    for (long decade = 1; ticks.get(ticks.size() - 1) < most; decade *= 10) {
      for (int factor : most > 1000 ? List.of(10) : List.of(2, 5, 10)) {
        if (ticks.get(ticks.size() - 1) < most) {
          ticks.add(decade * factor);
        }
      }
    }
    return ticks;
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotations are not on the class path.
  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
