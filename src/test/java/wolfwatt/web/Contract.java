package wolfwatt.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;

/** Holds answers to the OpenAPI document. Unlike JSON Schema, it allows no undescribed field. */
record Contract(JsonNode document) {
  static Contract of(Client client) throws IOException, InterruptedException {
    return new Contract(client.json("api/v1/openapi.json"));
  }

  HttpResponse<String> check(HttpResponse<String> response) throws IOException {
    String method = response.request().method().toLowerCase(Locale.ROOT);
    String path = response.uri().getPath();
    String type = response.headers().firstValue("Content-Type").orElseThrow().split(";", 2)[0];
    String where = method + " " + path + " " + response.statusCode();
    JsonNode schema =
        document
            .path("paths")
            .path(path)
            .path(method)
            .path("responses")
            .path(Integer.toString(response.statusCode()))
            .path("content")
            .path(type)
            .path("schema");
    assertThat(schema.isObject()).as("%s is described as %s", where, type).isTrue();
    if (type.equals(Response.JSON)) {
      check(where, Client.json(response), schema);
    }
    return response;
  }

  void check(String where, JsonNode value, JsonNode given) {
    JsonNode schema = resolved(given);
    if (schema.has("enum")) {
      assertThat(schema.get("enum")).as(where).contains(value);
      return;
    }
    JsonNode type = schema.path("type");
    List<String> types =
        type.isArray() ? type.valueStream().map(JsonNode::asText).toList() : List.of(type.asText());
    String actual = value.getNodeType().name().toLowerCase(Locale.ROOT);
    assertThat(types)
        .as(where)
        .containsAnyOf(actual, value.isIntegralNumber() ? "integer" : actual);
    if (value.isArray()) {
      value.forEach(item -> check(where + "[]", item, schema.path("items")));
    } else if (value.isObject()
        && (schema.has("properties") || schema.has("additionalProperties"))) {
      schema
          .path("required")
          .forEach(
              name -> assertThat(value.has(name.asText())).as("%s has %s", where, name).isTrue());
      value.forEachEntry(
          (name, field) ->
              check(
                  where + "." + name,
                  field,
                  schema.path("properties").has(name)
                      ? schema.get("properties").get(name)
                      : schema.path("additionalProperties")));
    }
  }

  JsonNode resolved(JsonNode schema) {
    return schema.has("$ref")
        ? document.requiredAt(schema.get("$ref").asText().substring(1))
        : schema;
  }
}
