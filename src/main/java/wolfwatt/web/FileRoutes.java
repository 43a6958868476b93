package wolfwatt.web;

import static java.net.HttpURLConnection.HTTP_OK;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import wolfwatt.chart.ChartAssets;
import wolfwatt.input.Packaged;

/** The page's files and the API's description, read from the jar when they are asked for. */
final class FileRoutes {
  private static final String SCRIPT = "text/javascript; charset=utf-8";
  private static final String STYLE = "text/css; charset=utf-8";
  private static final List<String> MODULES =
      List.of("main", "api", "dom", "words", "flow", "day", "panels", "overrides");

  private FileRoutes() {}

  static List<Route> all() {
    return Stream.concat(
            Stream.of(
                file("/", "text/html; charset=utf-8", () -> resource("index.html")),
                file("/page/icon.svg", "image/svg+xml", () -> resource("icon.svg")),
                file(
                    "/page/page.css", STYLE, () -> ChartAssets.stylesheet() + resource("page.css")),
                file("/page/charts.js", SCRIPT, ChartAssets::script),
                Route.get("/api/v1/openapi.json", FileRoutes::openApi)),
            MODULES.stream()
                .map(name -> file("/page/" + name + ".js", SCRIPT, () -> resource(name + ".js"))))
        .toList();
  }

  private static Route file(String path, String contentType, Supplier<String> content) {
    return Route.get(path, () -> Response.of(HTTP_OK, contentType, content.get()));
  }

  private static Response openApi() {
    Object document =
        new Load(LoadSettings.builder().build()).loadFromString(resource("openapi.yaml"));
    return Response.json(HTTP_OK, new ObjectMapper().valueToTree(document));
  }

  private static String resource(String name) {
    return Packaged.text(FileRoutes.class, name);
  }
}
