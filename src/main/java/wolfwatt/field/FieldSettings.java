package wolfwatt.field;

import java.nio.file.Path;
import java.time.Duration;
import wolfwatt.time.SiteClock;

/**
 * How the field is polled.
 *
 * @param staleAfter the age past which a reading is unknown and a command is dropped
 * @param mayWrite false in shadow mode, where commands are ignored
 * @param lockStep whether devices are read only on {@link Field#refresh}
 */
public record FieldSettings(
    Duration cycle,
    Duration staleAfter,
    SiteClock clock,
    Path stateDir,
    boolean mayWrite,
    boolean lockStep) {}
