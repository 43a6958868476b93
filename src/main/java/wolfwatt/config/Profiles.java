package wolfwatt.config;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wolfwatt.field.mqtt.MqttAddress;
import wolfwatt.input.Entry;
import wolfwatt.input.Section;
import wolfwatt.input.Spelling;

/** Descriptions of a kind of device, written once under {@code profiles} or in a file. */
final class Profiles {
  /**
   * A profile as one asset uses it.
   *
   * @param points with the asset's own names filled in
   */
  record Use(Entry points, Entry via, double scale) {}

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([A-Za-z_]\\w*)}");

  private final Map<String, Entry> declared;

  Profiles(Entry profiles) {
    declared = profiles.section().entries();
    declared.values().stream()
        .filter(Entry::isSection)
        .forEach(profile -> profile.section().get("points"));
  }

  /** Reads an asset's {@code profile} key. Empty after a fault. */
  Optional<Use> use(Section keys, String asset) {
    Entry via = keys.get("via");
    double scale = keys.get("scale").number(PointReader.NOT_ZERO, 1);
    Map<String, String> names = new HashMap<>(Map.of("id", asset));
    keys.get("with").section().entries().forEach((name, value) -> names.put(name, value.text()));
    return description(keys)
        .map(description -> description.get("points"))
        .map(points -> new Use(points.withText(text -> fill(text, names, keys)), via, scale));
  }

  private Optional<Section> description(Section keys) {
    Entry name = keys.get("name");
    Entry file = keys.get("file");
    if (name.isPresent() == file.isPresent()) {
      keys.reject("profile needs either the name of one under profiles, or a file");
      return Optional.empty();
    }
    Entry profile = file.isPresent() ? file : declared.get(name.text());
    if (profile == null) {
      name.reject(
          "there is no profile '"
              + name.text()
              + "'"
              + Spelling.nearest(name.text(), declared.keySet())
                  .map(nearest -> "; the nearest is '" + nearest + "'")
                  .orElse("; add it under profiles"));
      return Optional.empty();
    }
    return Optional.of(profile.isSection() ? profile.section() : profile.includedFile());
  }

  private static String fill(String text, Map<String, String> names, Section use) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            found -> {
              String name = found.group(1);
              if (!names.containsKey(name) && !found.group().equals(MqttAddress.Command.VALUE)) {
                use.reject("this profile needs `with: {" + name + ": ...}`");
              }
              return Matcher.quoteReplacement(names.getOrDefault(name, found.group()));
            });
  }
}
