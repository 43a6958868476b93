package wolfwatt.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.control.Availability;
import wolfwatt.control.Correction;
import wolfwatt.control.Overrides;
import wolfwatt.control.State;

/** Keeps the OpenAPI document true. {@link Served} holds each answer to it as well. */
class OpenApiTest {
  private static final String SCHEMAS = "/components/schemas/";

  private Served served;
  private Contract contract;

  @BeforeEach
  void serve(@TempDir Path directory) throws Exception {
    served = new Served(directory, "tariff:", "forecasts: [{file: absent.csv}]\ntariff:");
    contract = Contract.of(served.client());
  }

  @AfterEach
  void stop() {
    served.close();
  }

  @Test
  void itListsEveryRouteAndSaysWhichNeedTheToken() {
    List<String> described = new ArrayList<>();
    at("/paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (method, operation) ->
                        described.add(
                            method.toUpperCase(Locale.ROOT) + path + operation.has("security"))));
    assertThat(described)
        .containsExactlyInAnyOrderElementsOf(
            WebServer.routes(served.daemon).stream()
                .filter(route -> !route.path().matches("/|/page/.*"))
                .map(route -> route.method() + route.path() + route.changes())
                .toList());
  }

  @Test
  void everyAnswerFitsItBeforeAndAfterTheFirstPlan() throws Exception {
    Set<String> unavailable = new TreeSet<>();
    for (int round = 0; round < 2; round++) {
      for (String path : names(at("/paths"))) {
        if (served.get(path).statusCode() != 200) {
          unavailable.add(round + path);
        }
      }
      served.run(7);
    }
    assertThat(unavailable).containsExactly("0/api/v1/plan", "0/readyz");
    JsonNode status = served.client().json("api/v1/status");
    assertThat(names(status)).hasSameElementsAs(names(at(SCHEMAS + "Status/properties")));
    assertThat(List.of("alarms", "sources", "connections"))
        .noneMatch(list -> status.get(list).isEmpty());
    assertThat(names(served.client().json("api/v1/plan")))
        .hasSameElementsAs(names(at(SCHEMAS + "Plan/properties")));
    assertThat(served.client().json("api/v1/history").at("/steps/0/powers_kw/load").asDouble())
        .isEqualTo(40);
  }

  @Test
  void itHasEveryChangeWithItsFieldsAndAnExampleThatWorks() throws Exception {
    Map<String, List<String>> fieldsByKind = new HashMap<>();
    for (JsonNode reference : at(SCHEMAS + "Change/oneOf")) {
      JsonNode schema = contract.resolved(reference);
      JsonNode example = schema.requiredAt("/examples/0");
      contract.check("example", example, schema);
      assertThat(served.set(example.toString()).statusCode()).as("%s", example).isIn(200, 202);
      fieldsByKind.put(
          example.get("kind").asText(),
          names(schema.get("properties")).stream().filter(name -> !name.equals("kind")).toList());
    }
    assertThat(fieldsByKind).isEqualTo(OverrideRoutes.FIELDS_TO_SET);
    assertThat(texts(at("/paths/~1api~1v1~1overrides/delete/parameters/0/schema/enum")))
        .hasSameElementsAs(OverrideRoutes.FIELDS_TO_CLEAR.keySet());
    served.clear("?kind=all");
    assertThat(served.daemon.overrides()).isEqualTo(Overrides.NONE);
  }

  @Test
  void itsEnumerationsAreTheDaemons() {
    Map.of(
            "Status/properties/state",
            State.values(),
            "Status/properties/correction",
            Correction.values(),
            "Asset/properties/availability",
            Availability.values())
        .forEach(
            (where, values) ->
                assertThat(texts(at(SCHEMAS + where + "/enum")))
                    .hasSameElementsAs(
                        Arrays.stream(values)
                            .map(value -> value.name().toLowerCase(Locale.ROOT))
                            .toList()));
  }

  private JsonNode at(String pointer) {
    return contract.document().requiredAt(pointer);
  }

  private static List<String> names(JsonNode object) {
    return object.propertyStream().map(Map.Entry::getKey).toList();
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
