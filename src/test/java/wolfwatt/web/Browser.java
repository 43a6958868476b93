package wolfwatt.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ConditionFactory;
import wolfwatt.Peers;

/** Chromium, driven through {@code browser.js}, which lists the commands. */
final class Browser {
  private static final Path PEERS = Path.of("src/test/peers");
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Process process;
  private final Path log;

  Browser(Path home) throws IOException {
    Peers.require(
        Files.isDirectory(PEERS.resolve("node_modules/playwright-core")), "playwright-core");
    log = home.resolve("browser.log");
    ProcessBuilder builder =
        new ProcessBuilder(
                Peers.program("node"),
                PEERS.resolve("browser.js").toString(),
                Peers.program("chromium"))
            .redirectError(log.toFile());
    builder.environment().put("XDG_CONFIG_HOME", home.toString());
    process = builder.start();
  }

  JsonNode tell(String... command) throws IOException {
    process.outputWriter().write(JSON.writeValueAsString(command) + "\n");
    process.outputWriter().flush();
    String line = process.inputReader().readLine();
    assertThat(line).as("the browser's answer; its log has: %s", Files.readString(log)).isNotNull();
    JsonNode answer = JSON.readTree(line);
    assertThat(answer.path("error").asText()).as("the error of %s", List.of(command)).isEmpty();
    return answer.get("value");
  }

  /**
   * Waits until what is visible under the selector holds all these texts; with none, until nothing
   * is.
   */
  void sees(String selector, String... texts) {
    patiently()
        .untilAsserted(
            () -> {
              String shown = tell("text", selector).asText();
              if (texts.length == 0) {
                assertThat(shown).as(selector).isEmpty();
              } else {
                assertThat(shown).as(selector).contains(texts);
              }
            });
  }

  void until(String expression) {
    patiently().alias(expression).until(() -> tell("evaluate", expression).asBoolean());
  }

  void quit() throws IOException, InterruptedException {
    List<ProcessHandle> children = process.descendants().toList();
    try {
      process.outputWriter().close();
      process.waitFor(20, TimeUnit.SECONDS);
    } finally {
      children.forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
  }

  private static ConditionFactory patiently() {
    return await().atMost(Duration.ofMinutes(1)).pollInSameThread().pollDelay(Duration.ZERO);
  }
}
