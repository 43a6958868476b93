package wolfwatt.sim.device;

import java.time.Duration;

/**
 * What is wrong with a simulated link.
 *
 * @param delay how late each reply is, in real time
 */
public record LinkCondition(Kind kind, Duration delay) {
  public static final LinkCondition HEALTHY = new LinkCondition(Kind.HEALTHY, Duration.ZERO);

  /** The kinds of trouble. */
  public enum Kind {
    HEALTHY,
    /** Connections are dropped and refused. */
    DOWN,
    SLOW,
    /** Replies arrive, but make no sense. */
    GARBLED
  }
}
