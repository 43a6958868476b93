package wolfwatt.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;

/** Prints the one document of {@code --format json}. */
final class Json {
  private Json() {}

  static void print(JsonNode document, PrintWriter out) {
    out.println(document.toPrettyString());
  }
}
