package wolfwatt.study;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import wolfwatt.config.SiteFile;
import wolfwatt.input.Packaged;
import wolfwatt.plan.Forecast;
import wolfwatt.plan.Problem;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.Table;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;
import wolfwatt.study.Case.Published;

/** The cases and results of Heydari et al. (2026), doi 10.3389/fenrg.2025.1739604, CC BY 4.0. */
final class PaperCases {
  private PaperCases() {}

  static List<Case> all() {
    Problem main = problem(3);
    return List.of(
        new Case(
            "case1",
            problem(1),
            Map.of(
                Contender.IGWO_PAPER, new Published(2730.06, 2779.65, 24.83),
                Contender.GWO, rival(2868.75, 2967.48),
                Contender.WOA, rival(3176.96, 3390.07),
                Contender.PSO, rival(2979.80, 3100.43),
                Contender.IPSO, rival(2907.84, 3028.62))),
        new Case(
            "case2",
            problem(2),
            Map.of(
                Contender.IGWO_PAPER, new Published(2223.96, 2284.26, 31.14),
                Contender.GWO, rival(2410.34, 2506.55),
                Contender.WOA, rival(2873.53, 3163.97),
                Contender.PSO, rival(2434.13, 2729.48),
                Contender.IPSO, rival(2405.26, 2623.38))),
        new Case(
            "case3",
            main,
            Map.of(
                Contender.IGWO_PAPER, new Published(2366.88, 2545.10, 72.43),
                Contender.GWO, rival(2676.76, 7563.82),
                Contender.WOA, rival(2818.56, 73820.66),
                Contender.PSO, rival(2640.87, 5515.03),
                Contender.IPSO, rival(2439.42, 2745.09))),
        weighted(main, 1, 0, new Published(777.56, 907.33, 71.14)),
        weighted(main, 1, 1, new Published(1647.99, 1782.41, 81.80)),
        weighted(main, 2, 1, new Published(2501.46, 2778.68, 179.35)),
        weighted(main, 0, 1, new Published(647.15, 704.87, 146.82)));
  }

  private static Published rival(double best, double mean) {
    return new Published(best, mean, Double.NaN);
  }

  private static Case weighted(Problem problem, int cost, int emissions, Published published) {
    return new Case(
        "case4-" + cost + "-" + emissions,
        Plans.with(
            problem, planning -> planning.withWeights(new Planning.Weights(cost, emissions))),
        Map.of(Contender.IGWO_PAPER, published));
  }

  private static Problem problem(int number) {
    String name = "case" + number + ".yaml";
    Site site =
        SiteFile.parse(Path.of(name), new String(resource(name), StandardCharsets.UTF_8)).site();
    Table day = SeriesReader.read(resource("day.csv"), "day.csv", ReadOptions.in(site.timezone()));
    return Problem.offline(site, Forecast.from(day, site, "day.csv"));
  }

  private static byte[] resource(String name) {
    return Packaged.bytes(PaperCases.class, "/wolfwatt/paper/" + name);
  }
}
