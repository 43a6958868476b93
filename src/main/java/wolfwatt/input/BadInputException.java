package wolfwatt.input;

import java.util.List;
import java.util.stream.Collectors;

/** Input that the user must mend. Commands print its faults, with no stack trace, and exit 2. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Fault> faults;

  public BadInputException(List<Fault> faults) {
    this.faults = List.copyOf(faults);
  }

  public BadInputException(String source, int line, String cause) {
    this(List.of(new Fault(source, line, cause)));
  }

  public BadInputException(String source, String cause) {
    this(source, 0, cause);
  }

  @Override
  public String getMessage() {
    return faults.stream().map(Fault::toString).collect(Collectors.joining("\n"));
  }

  public List<Fault> faults() {
    return faults;
  }
}
