package wolfwatt.plan.igwo;

import java.util.Arrays;

/** A continuous piecewise-linear function on an interval, which may be a single point. */
final class Curve {
  /** Corners closer than this are one. */
  private static final double SAME_X = 1e-9;

  private final double[] xs;
  private final double[] ys;
  private final int size;

  private Curve(double[] xs, double[] ys, int size) {
    this.xs = xs;
    this.ys = ys;
    this.size = size;
  }

  static Curve point(double x, double y) {
    return new Curve(new double[] {x}, new double[] {y}, 1);
  }

  /** {@code intercept + slope · x}. */
  static Curve line(double from, double to, double intercept, double slope) {
    return new Builder(2)
        .add(from, intercept + slope * from)
        .add(to, intercept + slope * to)
        .build();
  }

  int size() {
    return size;
  }

  double x(int corner) {
    return xs[corner];
  }

  double y(int corner) {
    return ys[corner];
  }

  double from() {
    return xs[0];
  }

  double to() {
    return xs[size - 1];
  }

  /** The value at the nearest point of the interval. */
  double at(double x) {
    return on(segmentAt(x), x);
  }

  /** The last corner at or before {@code x}, or else the first. */
  int segmentAt(double x) {
    int found = Arrays.binarySearch(xs, 0, size, x);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  double slopeAt(double x) {
    int i = Math.min(segmentAt(x), size - 2);
    return i < 0 ? 0 : (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
  }

  private double on(int i, double x) {
    return x <= xs[i] || i == size - 1
        ? ys[i]
        : ys[i] + (ys[i + 1] - ys[i]) * (x - xs[i]) / (xs[i + 1] - xs[i]);
  }

  private double after(int i) {
    return i + 1 < size ? xs[i + 1] : Double.POSITIVE_INFINITY;
  }

  Curve shifted(double dx, double dy) {
    Builder shifted = new Builder(size);
    for (int i = 0; i < size; i++) {
      shifted.add(xs[i] + dx, ys[i] + dy);
    }
    return shifted.build();
  }

  Curve times(double factor) {
    double[] scaled = new double[size];
    for (int i = 0; i < size; i++) {
      scaled[i] = factor * ys[i];
    }
    return new Curve(xs, scaled, size);
  }

  /** x → f(−x). */
  Curve mirrored() {
    Builder mirrored = new Builder(size);
    for (int i = size - 1; i >= 0; i--) {
      mirrored.add(-xs[i], ys[i]);
    }
    return mirrored.build();
  }

  /** The part between two points, or the end nearest to them. */
  Curve within(double from, double to) {
    double first = Math.min(Math.max(from, from()), to());
    double last = Math.max(Math.min(to, to()), first);
    int i = segmentAt(first);
    Builder part = new Builder(size - i + 1).add(first, on(i, first));
    for (; after(i) < last; i++) {
      part.add(xs[i + 1], ys[i + 1]);
    }
    return part.add(last, after(i) == last ? ys[i + 1] : on(i, last)).build();
  }

  /** The sum where both are defined; should they miss each other, at the other's nearest end. */
  Curve plus(Curve other) {
    double last = Math.max(other.from(), Math.min(to(), other.to()));
    double x = Math.min(last, Math.max(from(), other.from()));
    Builder sum = new Builder(size + other.size);
    for (int i = 0, j = 0; ; ) {
      i = advance(i, x);
      j = other.advance(j, x);
      sum.add(x, on(i, x) + other.on(j, x));
      if (x >= last) {
        return sum.build();
      }
      x = least(last, least(after(i), other.after(j)));
    }
  }

  /** The lowest value of {@link #plus}, without building it. */
  double lowestSum(Curve other) {
    double last = Math.max(other.from(), Math.min(to(), other.to()));
    double x = Math.min(last, Math.max(from(), other.from()));
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0, j = 0; ; ) {
      i = advance(i, x);
      j = other.advance(j, x);
      lowest = least(lowest, on(i, x) + other.on(j, x));
      if (x >= last) {
        return lowest;
      }
      x = least(last, least(after(i), other.after(j)));
    }
  }

  private int advance(int corner, double x) {
    int i = corner;
    while (i + 1 < size && xs[i + 1] <= x) {
      i++;
    }
    return i;
  }

  /** Faster than {@link Math#min}, which has NaN and −0 to think of. */
  private static double least(double a, double b) {
    return a < b ? a : b;
  }

  /**
   * The lower of this curve and the other, raised by so much, wherever either is defined. The
   * caller sees to it that the result has no jump.
   */
  Curve min(Curve other, double raise) {
    Builder lower = new Builder(2 * (size + other.size));
    double lastX = 0;
    double lastOwn = 0;
    double lastLead = Double.NaN;
    for (int i = 0, j = 0; i < size || j < other.size; ) {
      double ownX = after(i - 1);
      double otherX = other.after(j - 1);
      double x = least(ownX, otherX);
      double own = before(i, x);
      double others = other.before(j, x) + raise;
      double lead = others - own;
      if (lead * lastLead < 0 && Double.isFinite(lead - lastLead)) {
        double share = lastLead / (lastLead - lead);
        lower.add(lastX + share * (x - lastX), lastOwn + share * (own - lastOwn));
      }
      if (lead == 0 || (lead > 0 ? ownX : otherX) == x) {
        lower.add(x, least(own, others));
      }
      i += ownX == x ? 1 : 0;
      j += otherX == x ? 1 : 0;
      lastX = x;
      lastOwn = own;
      lastLead = lead;
    }
    return lower.build();
  }

  /** The value on the segment that ends at a corner; infinite outside the interval. */
  private double before(int corner, double x) {
    if (corner < size && xs[corner] == x) {
      return ys[corner];
    }
    return corner == 0 || corner == size ? Double.POSITIVE_INFINITY : on(corner - 1, x);
  }

  /** max(0, f − level). */
  Curve excessOver(double level) {
    return times(-1).min(line(from(), to(), 0, 0), -level).times(-1).shifted(0, -level);
  }

  /** The cheapest way to share each total between two curves: x → min f(a) + g(x − a). */
  Curve convolve(Curve other) {
    int end = other.convexUntil(0);
    Curve lowest = convolve(other, 0, end);
    while (end < other.size - 1) {
      int start = end;
      end = other.convexUntil(start);
      lowest = lowest.min(convolve(other, start, end), 0);
    }
    return lowest;
  }

  private Curve convolve(Curve other, int otherStart, int otherEnd) {
    int end = convexUntil(0);
    Curve lowest = mergeBySlope(0, end, other, otherStart, otherEnd);
    while (end < size - 1) {
      int start = end;
      end = convexUntil(start);
      lowest = lowest.min(mergeBySlope(start, end, other, otherStart, otherEnd), 0);
    }
    return lowest;
  }

  boolean isConvex() {
    return convexUntil(0) == size - 1;
  }

  private int convexUntil(int start) {
    int end = Math.min(start + 1, size - 1);
    while (end < size - 1 && risesNoFaster(end - 1, this, end)) {
      end++;
    }
    return end;
  }

  private boolean risesNoFaster(int i, Curve other, int j) {
    return (ys[i + 1] - ys[i]) * (other.xs[j + 1] - other.xs[j])
        <= (other.ys[j + 1] - other.ys[j]) * (xs[i + 1] - xs[i]);
  }

  /** Two convex runs convolve into their segments, sorted by slope. */
  private Curve mergeBySlope(int start, int end, Curve other, int otherStart, int otherEnd) {
    Builder merged = new Builder(end - start + otherEnd - otherStart + 1);
    for (int i = start, j = otherStart; ; ) {
      merged.add(xs[i] + other.xs[j], ys[i] + other.ys[j]);
      if (i < end && (j == otherEnd || risesNoFaster(i, other, j))) {
        i++;
      } else if (j < otherEnd) {
        j++;
      } else {
        return merged.build();
      }
    }
  }

  /** This curve's share of a total in {@link #convolve}. */
  double bestShare(Curve other, double total) {
    return other.mirrored().shifted(total, 0).plus(this).lowestX();
  }

  double lowestX() {
    int lowest = 0;
    for (int i = 1; i < size; i++) {
      lowest = ys[i] < ys[lowest] ? i : lowest;
    }
    return xs[lowest];
  }

  /** This curve through fewer of its corners, nowhere further from it than the tolerance. */
  Curve simplified(double tolerance) {
    Builder kept = new Builder(size).add(xs[0], ys[0]);
    int anchor = 0;
    double leastSlope = Double.NEGATIVE_INFINITY;
    double mostSlope = Double.POSITIVE_INFINITY;
    for (int i = 1; i < size; i++) {
      double perX = 1 / (xs[i] - xs[anchor]);
      double slope = (ys[i] - ys[anchor]) * perX;
      if (slope < leastSlope || slope > mostSlope) {
        anchor = i - 1;
        kept.add(xs[anchor], ys[anchor]);
        perX = 1 / (xs[i] - xs[anchor]);
        slope = (ys[i] - ys[anchor]) * perX;
        leastSlope = Double.NEGATIVE_INFINITY;
        mostSlope = Double.POSITIVE_INFINITY;
      }
      leastSlope = -least(-leastSlope, tolerance * perX - slope);
      mostSlope = least(mostSlope, slope + tolerance * perX);
    }
    kept.add(to(), ys[size - 1]);
    return new Curve(
        Arrays.copyOf(kept.xs, kept.size), Arrays.copyOf(kept.ys, kept.size), kept.size);
  }

  /** Collects corners from left to right. */
  static final class Builder {
    private final double[] xs;
    private final double[] ys;
    private int size;

    Builder(int capacity) {
      xs = new double[capacity];
      ys = new double[capacity];
    }

    Builder add(double x, double y) {
      if (size == 0 || x - xs[size - 1] > SAME_X) {
        xs[size] = x;
        ys[size++] = y;
      }
      return this;
    }

    Curve build() {
      return new Curve(xs, ys, size);
    }
  }
}
