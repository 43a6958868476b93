package wolfwatt.store;

import java.time.Instant;

/** When a generator last started or stopped. */
public record GeneratorSwitch(String id, boolean on, Instant since) {}
