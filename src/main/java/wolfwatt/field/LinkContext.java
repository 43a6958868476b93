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
 */
public record LinkContext(
    String name,
    String siteName,
    SiteClock clock,
    Path stateDir,
    boolean mayWrite,
    boolean lockStep) {}
