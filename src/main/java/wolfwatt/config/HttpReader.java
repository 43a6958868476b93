package wolfwatt.config;

import java.util.Optional;
import wolfwatt.input.Section;
import wolfwatt.web.HttpSettings;

/** The {@code http} section. */
final class HttpReader {
  private HttpReader() {}

  static HttpSettings read(Section http) {
    return new HttpSettings("127.0.0.1", 9464, Optional.empty());
  }
}
