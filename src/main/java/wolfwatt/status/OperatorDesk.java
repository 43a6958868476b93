package wolfwatt.status;

import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import wolfwatt.control.Overrides;

/** What an operator can see of a running daemon and ask of it. Any thread may call it. */
public interface OperatorDesk {
  /** As of the last cycle. */
  Status status();

  /** The real time since the last cycle ended. */
  Duration sinceLastCycle();

  /** The past day, oldest first. */
  List<Sample> history();

  /** The latest entries other than commands, oldest first. */
  List<LogEntry> log();

  /** As of now, which may be ahead of the status. */
  Overrides overrides();

  /** Changes the overrides, logs the description, and returns once both are saved. */
  Overrides changeOverrides(UnaryOperator<Overrides> change, String description);

  /** Asks for a new plan, and does not wait for it. */
  void replan();
}
