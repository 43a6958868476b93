package wolfwatt.input;

import java.util.function.DoublePredicate;

/** The numbers that a key accepts, and how to say so. */
public record Range(String description, DoublePredicate accepts) {
  public static final Range ANY = new Range("a number", value -> true);
  public static final Range NON_NEGATIVE = new Range("0 or more", value -> value >= 0);
  public static final Range POSITIVE = new Range("above 0", value -> value > 0);
  public static final Range FRACTION =
      new Range("a fraction from 0 to 1 (10 % is 0.1)", value -> value >= 0 && value <= 1);
}
