package wolfwatt.chart;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One HTML file that needs no network. Everything given to it is text, never markup. */
public final class Report {
  private static final Pattern NUMERIC = Pattern.compile("[-−+<±]?\\s?(\\d.*)?|–");

  /** A headline figure, with what it is above and a remark below. */
  public record Tile(String label, String value, String remark) {}

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private boolean inSection;

  public Report(String title) {
    this.title = title;
  }

  /** Starts a card, which holds all that follows until the next. */
  public Report section(String heading) {
    body.append(inSection ? "</section>\n" : "").append("<section class=\"card\">\n");
    inSection = true;
    return element("h2", "", heading);
  }

  public Report paragraph(String text) {
    return element("p", "", text);
  }

  public Report tiles(List<Tile> tiles) {
    body.append("<div class=\"tiles\">\n");
    for (Tile tile : tiles) {
      body.append("<div class=\"tile\">").append(escape(tile.label()));
      element("strong", "", tile.value());
      body.append(escape(tile.remark())).append("</div>\n");
    }
    body.append("</div>\n");
    return this;
  }

  /** A table. Columns of numbers, after the first, are set to the right. */
  public Report table(List<String> header, List<List<String>> rows) {
    List<String> attributes =
        IntStream.range(0, header.size())
            .mapToObj(
                i ->
                    i > 0 && rows.stream().allMatch(row -> NUMERIC.matcher(row.get(i)).matches())
                        ? " class=\"number\""
                        : "")
            .toList();
    body.append("<div class=\"scroll\"><table>\n<thead>");
    row("th", attributes, header);
    body.append("</thead>\n<tbody>");
    rows.forEach(row -> row("td", attributes, row));
    body.append("</tbody></table></div>\n");
    return this;
  }

  public Report chart(Chart chart) {
    body.append("<div data-chart=\"").append(escape(chart.json().toString())).append("\"></div>\n");
    return this;
  }

  public Report boxPlot(BoxPlot plot) {
    body.append(plot.html());
    return this;
  }

  public String html() {
    String content = body + (inSection ? "</section>\n" : "");
    return """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%1$s</title>
      <style>%2$s</style>
      </head>
      <body>
      <main>
      <h1>%1$s</h1>
      %3$s</main>
      <script>%4$s</script>
      <script>
      for (const chart of document.querySelectorAll("[data-chart]")) {
        Charts.draw(chart, JSON.parse(chart.dataset.chart));
      }
      </script>
      </body>
      </html>
      """
        .formatted(escape(title), ChartAssets.stylesheet(), content, ChartAssets.script());
  }

  private void row(String tag, List<String> attributes, List<String> cells) {
    body.append("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      element(tag, attributes.get(i), cells.get(i));
    }
    body.append("</tr>\n");
  }

  private Report element(String tag, String attributes, String text) {
    body.append('<').append(tag).append(attributes).append('>');
    body.append(escape(text)).append("</").append(tag).append('>');
    return this;
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
