package wolfwatt.config;

import wolfwatt.input.Section;
import wolfwatt.operation.OperationSettings;
import wolfwatt.site.Site;

/** The settings of rolling operation. */
final class OperationReader {
  private OperationReader() {}

  static OperationSettings read(Section root, Site site) {
    return new OperationSettings();
  }
}
