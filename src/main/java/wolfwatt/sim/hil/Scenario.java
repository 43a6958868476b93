package wolfwatt.sim.hil;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import wolfwatt.config.SiteFile;
import wolfwatt.sim.Setting;

/** A site, what goes wrong on it, and what must be true all the same. */
public record Scenario(
    String name,
    Path path,
    SiteFile file,
    Setting setting,
    Duration duration,
    List<Expectation> expectations) {}
