package wolfwatt.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** A YAML mapping. Keys that nobody asks for are reported as unknown. */
public final class Section {
  private final Entry owner;
  private final Map<String, NodeTuple> written = new LinkedHashMap<>();
  private final Map<String, Entry> asked = new LinkedHashMap<>();
  private boolean freeKeys;

  Section(Entry owner, @Nullable MappingNode mapping) {
    this.owner = owner;
    if (mapping != null) {
      collect(mapping, false);
    }
  }

  /** The value under a key, which may be absent. Asking makes the key valid here. */
  public Entry get(String key) {
    return asked.computeIfAbsent(key, name -> child(name, name));
  }

  /** All values by key, in order, for a mapping whose keys the user chooses. */
  public Map<String, Entry> entries() {
    freeKeys = true;
    Map<String, Entry> entries = new LinkedHashMap<>();
    written
        .keySet()
        .forEach(key -> entries.put(key, asked.computeIfAbsent(key, name -> child(name, "*"))));
    return entries;
  }

  /** Notes a fault of the mapping as a whole. */
  public void reject(String cause) {
    owner.reject(cause);
  }

  public void warn(String cause) {
    owner.warn(cause);
  }

  /** Passes over the other keys, when an earlier fault leaves no way to know which are valid. */
  public void skipRest() {
    freeKeys = true;
  }

  void rejectUnknownKeys() {
    if (freeKeys) {
      return;
    }
    List<String> unused = asked.keySet().stream().filter(key -> !written.containsKey(key)).toList();
    for (String key : written.keySet()) {
      if (!asked.containsKey(key)) {
        Optional<String> meant = Spelling.nearest(key, unused.isEmpty() ? asked.keySet() : unused);
        // One slip should read as one fault, not as an unknown key and a missing one.
        meant.map(asked::get).ifPresent(Entry::forgiveAbsence);
        child(key, key)
            .reject(
                "unknown key '"
                    + key
                    + "'"
                    + meant.map(name -> "; the nearest valid key is '" + name + "'").orElse(""));
      }
    }
  }

  Stream<String> pathsAskedFor() {
    return asked.values().stream().map(Entry::keyPath);
  }

  private Entry child(String key, String pathName) {
    NodeTuple tuple = written.get(key);
    return tuple == null
        ? owner.child(pathName, key, null, null)
        : owner.child(pathName, key, tuple.getKeyNode(), tuple.getValueNode());
  }

  private void collect(MappingNode mapping, boolean merged) {
    MappingNode defaults = null;
    for (NodeTuple tuple : mapping.getValue()) {
      Node keyNode = tuple.getKeyNode();
      String key = keyNode instanceof ScalarNode scalar ? scalar.getValue() : "?";
      if (key.equals("<<")
          && tuple.getValueNode() instanceof MappingNode base
          && !base.isRecursive()) {
        defaults = base;
      } else if (written.putIfAbsent(key, tuple) != null && !merged) {
        owner.child(key, key, keyNode, null).reject("'" + key + "' is given twice");
      }
    }
    if (defaults != null) {
      collect(defaults, true);
    }
  }
}
