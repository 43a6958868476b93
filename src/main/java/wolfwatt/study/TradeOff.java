package wolfwatt.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Score;
import wolfwatt.site.Planning.Weights;

/**
 * Plans from the cheapest to the cleanest, none of which another beats on both counts.
 *
 * @param points in that order
 */
record TradeOff(List<Point> points) {
  private static final int ROUNDS = 4;

  /** Weights that a user can type. */
  private static final MathContext DIGITS = new MathContext(3);

  /** Values closer than this share differ only in the solver's last digits. */
  private static final double SAME = 1e-5;

  record Point(Weights weights, Score score) {
    double cost() {
      return score.cost();
    }

    double emissionsKg() {
      return score.emissionsKg();
    }

    /** What each kilogram costs that this plan avoids against a cheaper one. */
    double costPerKgAvoided(Point cheaper) {
      return (cost() - cheaper.cost()) / (cheaper.emissionsKg() - emissionsKg());
    }
  }

  /**
   * Starts from both ends and the site's own weights. Each round then tries, between each two
   * neighbours, the weights at which they tie, so the points spread out in any currency.
   */
  static TradeOff sweep(Problem problem, Workers workers) {
    Map<Weights, Point> tried = new LinkedHashMap<>();
    List<Weights> next =
        Stream.of(problem.site().planning().weights(), new Weights(1, 0), new Weights(0, 1))
            .distinct()
            .toList();
    for (int round = 0; round < ROUNDS && !next.isEmpty(); round++) {
      workers
          .map("Weights, round " + (round + 1), next, weights -> plan(problem, weights))
          .forEach(point -> tried.put(point.weights(), point));
      List<Point> front = front(tried.values());
      next =
          IntStream.range(1, front.size())
              .mapToObj(i -> tie(front.get(i - 1), front.get(i)))
              .filter(weights -> !tried.containsKey(weights))
              .distinct()
              .toList();
    }
    return new TradeOff(front(tried.values()));
  }

  private static Point plan(Problem problem, Weights weights) {
    return new Point(
        weights,
        Plans.igwo(Plans.with(problem, planning -> planning.withWeights(weights)), 1).score());
  }

  private static Weights tie(Point cheaper, Point cleaner) {
    return new Weights(1, new BigDecimal(cleaner.costPerKgAvoided(cheaper), DIGITS).doubleValue());
  }

  private static List<Point> front(Collection<Point> points) {
    List<Point> front = new ArrayList<>();
    for (Point point : points.stream().sorted(Comparator.comparingDouble(Point::cost)).toList()) {
      if (front.stream().allMatch(cheaper -> isBelow(point.emissionsKg(), cheaper.emissionsKg()))) {
        front.removeIf(dirtier -> !isBelow(dirtier.cost(), point.cost()));
        front.add(point);
      }
    }
    return front;
  }

  private static boolean isBelow(double value, double other) {
    return value < other - SAME * Math.abs(other);
  }

  /** What a kilogram costs on the way from the point before; NaN for the first. */
  double marginalCostPerKg(int index) {
    return index == 0 ? Double.NaN : points.get(index).costPerKgAvoided(points.get(index - 1));
  }
}
