package wolfwatt.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * One reading of a YAML file and the files that it names.
 *
 * <p>A bad value is noted and replaced by a stand-in, so that reading goes on and the user learns
 * of every fault at once. {@link #finish} then throws, so no stand-in is ever used. A key is valid
 * when some reader asked for it: the readers are the only list of keys there is.
 */
public final class YamlReader {
  private static final int MAX_BYTES = 1024 * 1024;

  private final Function<String, @Nullable String> environment;
  private final List<Section> sections = new ArrayList<>();
  private final Set<Fault> faults = new LinkedHashSet<>();
  private final Set<Fault> warnings = new LinkedHashSet<>();
  private final Set<Fault> missingSecrets = new LinkedHashSet<>();

  public YamlReader(Function<String, @Nullable String> environment) {
    this.environment = environment;
  }

  public Section open(Path file) {
    return open(file, TextFile.read(file, MAX_BYTES));
  }

  /** Reads {@code text} as if it were the content of {@code file}. */
  public Section open(Path file, String text) {
    Node root = compose(file.toString(), text);
    if (!(root instanceof MappingNode)) {
      throw new BadInputException(file.toString(), 1, "expected lines of the form `key: value`");
    }
    return new Entry(this, file, "", "the file", 1, root).section();
  }

  /** Throws with every fault found, unknown keys included, in the order of their lines. */
  public void finish() {
    sections.forEach(Section::rejectUnknownKeys);
    if (!faults.isEmpty()) {
      throw new BadInputException(byLine(faults));
    }
  }

  /** What is allowed but probably not meant. */
  public List<Fault> warnings() {
    return byLine(warnings);
  }

  /** Secrets that could not be looked up. They matter only to commands that reach a device. */
  public List<Fault> missingSecrets() {
    return byLine(missingSecrets);
  }

  /** Every key that a reader asked for, as paths such as {@code storage[].max_kwh}. */
  public Set<String> keysAskedFor() {
    return sections.stream()
        .flatMap(Section::pathsAskedFor)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  void opened(Section section) {
    sections.add(section);
  }

  void reject(Fault fault) {
    faults.add(fault);
  }

  void withdraw(Fault fault) {
    faults.remove(fault);
  }

  void warn(Fault warning) {
    warnings.add(warning);
  }

  void missingSecret(Fault fault) {
    missingSecrets.add(fault);
  }

  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.apply(name));
  }

  private static List<Fault> byLine(Set<Fault> unordered) {
    return unordered.stream()
        .sorted(Comparator.comparing(Fault::source).thenComparingInt(Fault::line))
        .toList();
  }

  private static Node compose(String source, String text) {
    // No-break spaces come with text pasted from a web page or a word processor.
    String plain = text.replace('\u00A0', ' ');
    try {
      return new Compose(LoadSettings.builder().setMaxAliasesForCollections(1000).build())
          .composeString(plain)
          .orElseThrow(() -> new BadInputException(source, 1, "the file is empty"));
    } catch (MarkedYamlEngineException e) {
      // The library's own message quotes the line, which may hold a password.
      int line = e.getProblemMark().map(Mark::getLine).orElse(-1) + 1;
      String cause =
          e.getProblem().contains("(TAB)") ? "indent with spaces, not tabs" : e.getProblem();
      throw new BadInputException(source, line, "not valid YAML: " + cause);
    } catch (YamlEngineException e) {
      throw new BadInputException(source, "not valid YAML: " + e.getMessage());
    } catch (StackOverflowError e) {
      throw new BadInputException(source, "lists or mappings are nested too deeply");
    }
  }
}
