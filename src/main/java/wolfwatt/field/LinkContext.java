package wolfwatt.field;

import java.nio.file.Path;
import wolfwatt.time.SiteClock;

/**
 * What a link is given.
 *
 * @param name the connection's name in the site file
 * @param clock stamps readings; time-outs use real time
 * @param stateDir where certificates are kept
 * @param mayWrite false for {@code probe} and in {@code mode: shadow}, which never write to a
 *     device
 * @param lockStep whether time waits for the link, which must then answer with the device's present
 *     values, never with a subscription that may lag
 * @param probing whether a daemon may be running beside this link, which must then neither speak
 *     for it nor take its place
 */
public record LinkContext(
    String name,
    String siteName,
    SiteClock clock,
    Path stateDir,
    boolean mayWrite,
    boolean lockStep,
    boolean probing) {

  /** The context of a daemon's link. */
  public LinkContext(
      String name,
      String siteName,
      SiteClock clock,
      Path stateDir,
      boolean mayWrite,
      boolean lockStep) {
    this(name, siteName, clock, stateDir, mayWrite, lockStep, false);
  }
}
