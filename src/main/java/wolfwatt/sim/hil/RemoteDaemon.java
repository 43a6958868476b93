package wolfwatt.sim.hil;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import wolfwatt.plan.Plan;
import wolfwatt.plan.json.PlanJson;

/** A daemon that is already running, seen through its API. Nothing is ever changed through it. */
final class RemoteDaemon {
  /** The state of a daemon that does not answer. */
  static final String UNREACHABLE = "unreachable";

  private static final Duration TIMEOUT = Duration.ofSeconds(2);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final URI address;
  private Optional<Plan> plan = Optional.empty();
  private JsonNode planId = JsonNodeFactory.instance.missingNode();

  RemoteDaemon(URI address) {
    this.address = address;
  }

  DaemonView view() throws InterruptedException {
    try {
      JsonNode status = get("status");
      JsonNode id = status.path("plan").path("id");
      if (!id.equals(planId)) {
        plan = id.isNumber() ? Optional.of(PlanJson.read(get("plan"))) : Optional.empty();
        planId = id;
      }
      return new DaemonView(status, plan);
    } catch (IOException e) {
      return new DaemonView(JSON.createObjectNode().put("state", UNREACHABLE), Optional.empty());
    }
  }

  private JsonNode get(String resource) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(address.resolve("/api/v1/" + resource)).timeout(TIMEOUT).build();
    HttpResponse<byte[]> response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
    if (response.statusCode() != 200) {
      throw new IOException("status " + response.statusCode());
    }
    return JSON.readTree(response.body());
  }
}
