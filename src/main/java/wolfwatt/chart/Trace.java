package wolfwatt.chart;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;

/** One series of a {@link Chart}, with a value for each x. NaN is a gap. */
public final class Trace {
  private static final MathContext DIGITS = new MathContext(6);
  private static final int SHADES_OF_A_KIND = 3;

  private final ObjectNode json = JsonNodeFactory.instance.objectNode();

  private Trace(String kind, String label, double[] values) {
    json.put("kind", kind).put("label", label).set("values", numbers(values));
  }

  public static Trace line(String label, double[] values) {
    return new Trace("line", label, values);
  }

  public static Trace points(String label, double[] values) {
    return new Trace("points", label, values);
  }

  /** Values that each hold until the next x. */
  public static Trace step(String label, double[] values) {
    return new Trace("step", label, values);
  }

  /** Steps that are piled on the chart's other stacks: positive parts up, negative parts down. */
  public static Trace stack(String label, double[] values) {
    return new Trace("stack", label, values);
  }

  public static Trace bar(String label, double[] values) {
    return new Trace("bar", label, values);
  }

  /** Shades the span around a line or step. */
  public Trace band(double[] low, double[] high) {
    json.set("low", numbers(low));
    json.set("high", numbers(high));
    return this;
  }

  /** Piles this bar on the others of a group. */
  public Trace group(String name) {
    json.put("group", name);
    return this;
  }

  /** Takes a colour of the palette; by default each series takes the next. */
  public Trace colour(int index) {
    json.put("colour", index);
    return this;
  }

  /** Takes a colour that the stylesheet names, such as grid, load, price or bad. */
  public Trace colour(String name) {
    json.put("colour", name);
    return this;
  }

  /** Takes the colour of the nth renewable, store or generator. */
  public Trace colour(String kind, int nth) {
    return colour(kind + "-" + nth % SHADES_OF_A_KIND);
  }

  public Trace onRightAxis() {
    json.put("right", true);
    return this;
  }

  public Trace dashed() {
    json.put("dashed", true);
    return this;
  }

  public Trace faint() {
    json.put("faint", true);
    return this;
  }

  ObjectNode json() {
    return json;
  }

  /** Rounded to what a chart can show, which keeps a year of steps small. */
  static ArrayNode numbers(double[] values) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode(values.length);
    for (double value : values) {
      if (!Double.isFinite(value)) {
        array.addNull();
      } else if (Math.abs(value) < 1e-9) {
        array.add(0);
      } else {
        array.add(new BigDecimal(value, DIGITS).doubleValue());
      }
    }
    return array;
  }
}
