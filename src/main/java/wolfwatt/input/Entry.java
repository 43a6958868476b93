package wolfwatt.input;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * One value in a YAML file, or the lack of one, with the line to blame.
 *
 * <p>A getter without a fallback requires the value. None throws: see {@link YamlReader}.
 */
public final class Entry {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(file:)?([^}]+)}");
  private static final double LARGEST_NUMBER = 1e12;
  private static final int MAX_SECRET_BYTES = 64 * 1024;

  private final YamlReader reader;
  private final Path file;
  private final String keyPath;
  private final String key;
  private final int line;
  private final @Nullable Node node;
  private @Nullable Section section;
  private @Nullable List<Entry> items;

  Entry(YamlReader reader, Path file, String keyPath, String key, int line, @Nullable Node node) {
    this.reader = reader;
    this.file = file;
    this.keyPath = keyPath;
    this.key = key;
    this.line = line;
    this.node = isBlank(node) ? null : node;
  }

  public boolean isPresent() {
    return node != null;
  }

  public boolean isSection() {
    return node instanceof MappingNode;
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  /** Applies a getter that requires the value, if there is one. */
  public <T> Optional<T> optional(Function<Entry, T> getter) {
    return isPresent() ? Optional.of(getter.apply(this)) : Optional.empty();
  }

  public String text() {
    return scalar().orElse("");
  }

  public String text(String fallback) {
    return isPresent() ? text() : fallback;
  }

  /** NaN stands in for a bad number, so that comparisons with it raise no further fault. */
  public double number(Range range) {
    String text = scalar().orElse(null);
    if (text == null) {
      return Double.NaN;
    }
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      reject(key + notNumber(text, number.lookingAt() ? text.substring(number.end()) : ""));
      return Double.NaN;
    }
    double value = Double.parseDouble(text);
    if (Math.abs(value) > LARGEST_NUMBER || !range.accepts().test(value)) {
      String wanted = range.accepts().test(value) ? "within ±1e12" : range.description();
      reject(key + " must be " + wanted + ", not " + text);
      return Double.NaN;
    }
    return value;
  }

  public double number(Range range, double fallback) {
    return isPresent() ? number(range) : fallback;
  }

  public OptionalDouble optionalNumber(Range range) {
    return isPresent() ? OptionalDouble.of(number(range)) : OptionalDouble.empty();
  }

  /** A whole number, in decimal or as {@code 0x1F}. */
  public int integer(int min, int max) {
    String wanted = "a whole number from " + min + " to " + max;
    return parsed(wanted, text -> wholeNumber(text).filter(n -> n >= min && n <= max), (long) min)
        .intValue();
  }

  public int integer(int min, int max, int fallback) {
    return isPresent() ? integer(min, max) : fallback;
  }

  public boolean flag(boolean fallback) {
    return isPresent() ? parsed("true or false", Entry::truth, fallback) : fallback;
  }

  public Duration duration(Duration min, Duration max, Duration fallback) {
    if (!isPresent()) {
      return fallback;
    }
    return parsed(
        "a duration with its unit (ms, s, m, h or d), from "
            + Durations.format(min)
            + " to "
            + Durations.format(max),
        text -> Durations.parse(text).filter(d -> d.compareTo(min) >= 0 && d.compareTo(max) <= 0),
        fallback);
  }

  /** A constant of the fallback's type, in any letter case, with - for _. */
  public <E extends Enum<E>> E choice(E fallback) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E constant : fallback.getDeclaringClass().getEnumConstants()) {
      choices.put(spelling(constant.name()), constant);
    }
    String wanted = "one of " + String.join(", ", choices.keySet());
    return isPresent()
        ? parsed(wanted, text -> Optional.ofNullable(choices.get(spelling(text))), fallback)
        : fallback;
  }

  /** Whatever {@code parser} makes of the text; {@code wanted} completes "key must be ...". */
  public <T> T parsed(String wanted, Function<String, Optional<T>> parser, T standIn) {
    Optional<String> text = scalar();
    Optional<T> value = text.flatMap(parser);
    if (text.isPresent() && value.isEmpty()) {
      reject(key + " must be " + wanted + ", not '" + text.get() + "'");
    }
    return value.orElse(standIn);
  }

  /** A path, relative to the file that names it. */
  public Path path() {
    return parsed("a path", this::sibling, file);
  }

  /** The YAML file that this value names. */
  public Section includedFile() {
    try {
      return reader.open(path());
    } catch (BadInputException e) {
      reject(e.faults().get(0).toString());
      return new Section(this, null);
    }
  }

  /** A copy to be read afresh, with the text of every value in it changed, as for a template. */
  public Entry withText(UnaryOperator<String> change) {
    return new Entry(
        reader, file, keyPath, key, line, node == null ? null : Templates.fill(node, change));
  }

  /** Text in which {@code ${NAME}} is an environment variable and {@code ${file:PATH}} a file. */
  public Secret secret() {
    return new Secret(
        REFERENCE
            .matcher(text())
            .replaceAll(
                found -> Matcher.quoteReplacement(lookUp(found.group(1) != null, found.group(2)))));
  }

  /** The mapping here; an empty one when absent. */
  public Section section() {
    if (section == null) {
      if (node != null && !isSection()) {
        reject(key + " must hold `key: value` pairs");
      }
      section = new Section(this, node instanceof MappingNode mapping ? mapping : null);
      reader.opened(section);
    }
    return section;
  }

  /** The list here; an empty one when absent. */
  public List<Entry> items() {
    if (items == null) {
      if (node != null && !isList()) {
        reject(key + " must be a list, with `- ` before each item");
      }
      List<Node> nodes = node instanceof SequenceNode list ? list.getValue() : List.of();
      items =
          nodes.stream()
              .map(
                  item ->
                      new Entry(
                          reader, file, keyPath + "[]", "an item of " + key, lineOf(item), item))
              .toList();
    }
    return items;
  }

  public void reject(String cause) {
    reader.reject(fault(cause));
  }

  public void warn(String cause) {
    reader.warn(fault(cause));
  }

  /** A fault at this line, for a check that only some commands make. */
  public Fault fault(String cause) {
    return new Fault(file.toString(), line, cause);
  }

  String keyPath() {
    return keyPath;
  }

  Entry child(String pathName, String name, @Nullable Node keyNode, @Nullable Node value) {
    String childPath = keyPath.isEmpty() ? pathName : keyPath + "." + pathName;
    return new Entry(
        reader, file, childPath, name, keyNode == null ? line : lineOf(keyNode), value);
  }

  void forgiveAbsence() {
    reader.withdraw(absence());
  }

  private Fault absence() {
    return fault(key + " is missing");
  }

  private Optional<String> scalar() {
    if (node instanceof ScalarNode scalar) {
      return Optional.of(scalar.getValue());
    }
    reader.reject(node == null ? absence() : fault(key + " must be a single value"));
    return Optional.empty();
  }

  private String lookUp(boolean inFile, String name) {
    try {
      return inFile
          ? TextFile.read(sibling(name).orElse(file.resolveSibling("?")), MAX_SECRET_BYTES)
              .stripTrailing()
          : reader
              .variable(name)
              .orElseThrow(() -> new BadInputException(name, "is not set in the environment"));
    } catch (BadInputException e) {
      reader.missingSecret(fault(key + " needs " + e.getMessage()));
      return "";
    }
  }

  private Optional<Path> sibling(String name) {
    try {
      return Optional.of(file.resolveSibling(name));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private int lineOf(Node located) {
    return located.getStartMark().map(mark -> mark.getLine() + 1).orElse(line);
  }

  private static String notNumber(String text, String afterDigits) {
    if (afterDigits.startsWith(",")) {
      return " must be a number with a decimal point and no separators, not '" + text + "'";
    }
    return afterDigits.isBlank()
        ? " must be a number, not '" + text + "'"
        : " has a wrong unit in '"
            + text
            + "': write a bare number, in the unit that the key names (a fraction where it names none)";
  }

  private static boolean isBlank(@Nullable Node node) {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && Set.of("", "~", "null").contains(scalar.getValue());
  }

  private static String spelling(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Optional<Long> wholeNumber(String text) {
    if (text.matches("0[xX]\\p{XDigit}{1,15}")) {
      return Optional.of(Long.decode(text));
    }
    return text.matches("[-+]?\\d{1,18}") ? Optional.of(Long.valueOf(text)) : Optional.empty();
  }

  private static Optional<Boolean> truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Optional.of(true);
      case "false", "no", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }
}
