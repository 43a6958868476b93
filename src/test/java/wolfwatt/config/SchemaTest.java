package wolfwatt.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;
import wolfwatt.Peers;
import wolfwatt.deploy.Child;
import wolfwatt.input.YamlReader;

/** Keeps the site file's JSON Schema true to the readers. */
class SchemaTest {
  private static final Path SCHEMA = Path.of("config/site.schema.json").toAbsolutePath();
  private static final Path EVERY_SECTION =
      Path.of("src/test/resources/wolfwatt/config/every-section.yaml");
  private static final String PYTHON = "/usr/bin/python3";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final JsonNode schema = JSON.readTree(SCHEMA.toFile());
  private final Set<JsonNode> reached = Collections.newSetFromMap(new IdentityHashMap<>());

  @TempDir Path folder;

  SchemaTest() throws IOException {}

  @Test
  void itHasExactlyTheKeysThatTheReadersAskFor() {
    YamlReader yaml = new YamlReader(System::getenv);
    SiteFileReader.read(EVERY_SECTION, yaml, yaml.open(EVERY_SECTION));

    assertThat(yaml.keysAskedFor().stream().filter(path -> !allows(path)))
        .as("not in the schema")
        .isEmpty();
    assertThat(properties().filter(key -> !reached.contains(key.getValue())))
        .as("never read")
        .isEmpty();
  }

  @Test
  void everyKeyIsDescribed() {
    assertThat(properties())
        .isNotEmpty()
        .allMatch(
            key ->
                key.getValue().has("description") || resolved(key.getValue()).has("description"));
  }

  @Test
  void everyShippedSiteFitsIt() throws IOException {
    Map<String, Object> sites = new HashMap<>();
    for (String place :
        List.of(
            "config",
            "simulators/paper",
            "simulators/sites",
            "src/main/resources/wolfwatt/config")) {
      try (Stream<Path> files = Files.list(Path.of(place))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".yaml")).toList()) {
          sites.put(file.toString(), yaml(Files.readString(file)));
        }
      }
    }
    sites.put("every section", yaml(Files.readString(EVERY_SECTION)));

    assertThat(sites).hasSizeGreaterThan(5);
    assertThat(complaints(sites)).isEmpty();
  }

  @Test
  void itFindsTheUsualSlips() throws IOException {
    Map<String, Object> slips =
        Map.of(
            "misspelt", yaml("grid: {points: {power_kw: {via: meter, inptu: 0}}}"),
            "no unit", yaml("control: {cycle: 1}"),
            "no rating", yaml("generators: [{id: diesel}]"),
            "percent", yaml("grid: {export_tax: 10}"),
            "no protocol", yaml("connections: {meter: {unit: 1}}"));

    assertThat(complaints(slips).lines().map(line -> line.split(":")[0]))
        .hasSameElementsAs(slips.keySet());
  }

  /** Follows a path such as {@code storage[].points.power_kw}, and notes the keys on the way. */
  private boolean allows(String path) {
    JsonNode node = schema;
    for (String key : path.replace("[]", ".[]").split("\\.")) {
      JsonNode parent = resolved(node);
      if (key.equals("[]")) {
        node = parent.path("items");
      } else if (parent.has("properties")) {
        node = parent.get("properties").path(key);
      } else if (parent.has("additionalProperties")) {
        node = parent.get("additionalProperties");
      } else {
        return path.startsWith("profiles.");
      }
      reached.add(node);
    }
    return !node.isMissingNode();
  }

  private JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? resolved(schema.at(node.get("$ref").asText().substring(1))) : node;
  }

  private Stream<Map.Entry<String, JsonNode>> properties() {
    return properties(schema);
  }

  private static Stream<Map.Entry<String, JsonNode>> properties(JsonNode node) {
    return Stream.concat(
        node.path("properties").propertyStream(),
        node.valueStream().flatMap(SchemaTest::properties));
  }

  private static Object yaml(String text) {
    return new Load(LoadSettings.builder().setSchema(new CoreSchema()).build())
        .loadFromString(text);
  }

  private String complaints(Map<String, Object> documents) throws IOException {
    Peers.require(
        Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/jsonschema")),
        "python3-jsonschema");
    Path file = folder.resolve("documents.json");
    JSON.writeValue(file.toFile(), documents);
    return Child.run(
        folder,
        PYTHON,
        Path.of("src/test/peers/validate_schema.py").toAbsolutePath(),
        SCHEMA,
        file);
  }
}
