package wolfwatt.series;

/** How a document writes dates and numbers. With {@code AUTO}, a real doubt is an error. */
public record Notation(DateOrder dateOrder, DecimalMark decimal, RepeatedHour repeatedHour) {
  public static final Notation DETECTED =
      new Notation(DateOrder.AUTO, DecimalMark.AUTO, RepeatedHour.AUTO);

  /** The order of day, month and year. */
  public enum DateOrder {
    AUTO,
    DMY,
    MDY,
    YMD
  }

  /** What stands before a number's fraction. */
  public enum DecimalMark {
    AUTO,
    POINT,
    COMMA
  }

  /** Which of the two autumn hours is meant, by a file that has only one. */
  public enum RepeatedHour {
    AUTO,
    FIRST,
    SECOND
  }

  Notation orElse(DateOrder usual) {
    return dateOrder == DateOrder.AUTO ? new Notation(usual, decimal, repeatedHour) : this;
  }
}
