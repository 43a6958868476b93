package wolfwatt.search;

import java.util.function.ToDoubleFunction;

/** A function to minimise over a box. */
public interface Landscape {
  int genes();

  double lowerBound(int gene);

  double upperBound(int gene);

  /**
   * The function, for one thread to use, so it may keep scratch space. It must not keep the vector,
   * but may repair it in place, within the bounds.
   */
  ToDoubleFunction<double[]> newEvaluator();
}
