package wolfwatt.input;

/**
 * One thing wrong with a user's input.
 *
 * @param source the file, topic or address that it came from
 * @param line counted from 1, or 0 when no single line is to blame
 */
public record Fault(String source, int line, String cause) {
  @Override
  public String toString() {
    return line > 0 ? source + ":" + line + ": " + cause : source + ": " + cause;
  }
}
