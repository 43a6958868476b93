package wolfwatt.series;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as spreadsheets and people write them. */
final class Numbers {
  private static final Set<String> UNKNOWN =
      Set.of(
          "",
          "-",
          "--",
          "–",
          "—",
          "?",
          "n/e",
          "n/a",
          "na",
          "#n/a",
          "#nv",
          "nan",
          "null",
          "none",
          "unknown",
          "unavailable");
  private static final String CURRENCY = "(?:[€$£¥]|EUR|USD|GBP|CHF|NOK|SEK|DKK|PLN|CZK|kr\\.?)";
  private static final Pattern DECORATED =
      Pattern.compile(
          "(?:'|=\")?(\\(?)([-+−–]?)"
              + CURRENCY
              + "?([-+−–]?)([\\d.,'’]*\\d[.,]?)([eE][-+]?\\d{1,3})?(-?)"
              + CURRENCY
              + "?(\\)?)\"?");
  private static final Pattern SPACE =
      Pattern.compile("(?<!\\d)\\h|\\h(?!\\d)|\\h(?=\\d{3}(?!\\d))");
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}(?:([.,])(?:\\d{2,3}\\1)*\\d{3})");
  private static final int LONGEST = 64;

  /** What the way a number is written says about the decimal mark. */
  enum Mark {
    NONE,
    POINT,
    COMMA,
    POINT_OR_THOUSANDS,
    COMMA_OR_THOUSANDS
  }

  /** A number; where its mark is in doubt, the value takes it for the decimal one. */
  record Parsed(double value, Mark mark) {}

  private Numbers() {}

  static boolean meansUnknown(String cell) {
    return cell.isEmpty()
        || (!Character.isDigit(cell.charAt(cell.length() - 1))
            && UNKNOWN.contains(cell.toLowerCase(Locale.ROOT)));
  }

  static boolean isNumber(String cell) {
    return parse(cell) != null;
  }

  static @Nullable Parsed parse(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return null;
    }
    if (isBare(cell)) {
      return cell.charAt(0) == '-' ? digits(cell.substring(1), "", -1) : digits(cell, "", 1);
    }
    Matcher number = DECORATED.matcher(SPACE.matcher(cell).replaceAll(""));
    if (!number.matches() || number.group(1).length() != number.group(7).length()) {
      return null;
    }
    String signs = number.group(1) + number.group(2) + number.group(3) + number.group(6);
    return signs.length() > 1
        ? null
        : digits(
            number.group(4).replaceAll("['’]", ""),
            Objects.requireNonNullElse(number.group(5), ""),
            signs.isEmpty() || signs.equals("+") ? 1 : -1);
  }

  /** Nearly every cell is of this kind, and is spared the patterns. */
  private static boolean isBare(String cell) {
    for (int i = cell.charAt(0) == '-' ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if ((c < '0' || c > '9') && (i == cell.length() - 1 || (c != '.' && c != ','))) {
        return false;
      }
    }
    return !cell.equals("-");
  }

  private static @Nullable Parsed digits(String digits, String exponent, int sign) {
    int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    if (last < 0) {
      return new Parsed(sign * Double.parseDouble(digits + exponent), Mark.NONE);
    }
    boolean point = digits.charAt(last) == '.';
    String whole = digits.substring(0, last);
    if (whole.indexOf(digits.charAt(last)) >= 0) {
      return GROUPED.matcher(digits).matches()
          ? new Parsed(
              sign * Double.parseDouble(digits.replaceAll("[.,]", "") + exponent),
              point ? Mark.COMMA : Mark.POINT)
          : null;
    }
    boolean grouped = whole.indexOf(point ? ',' : '.') >= 0;
    if (grouped && !GROUPED.matcher(whole).matches()) {
      return null;
    }
    double value =
        sign
            * Double.parseDouble(
                (grouped ? whole.replaceAll("[.,]", "") : whole)
                    + "."
                    + digits.substring(last + 1)
                    + exponent);
    if (exponent.isEmpty()
        && digits.length() - last == 4
        && last >= 1
        && last <= 3
        && digits.charAt(0) != '0') {
      return new Parsed(value, point ? Mark.POINT_OR_THOUSANDS : Mark.COMMA_OR_THOUSANDS);
    }
    return new Parsed(value, point ? Mark.POINT : Mark.COMMA);
  }
}
