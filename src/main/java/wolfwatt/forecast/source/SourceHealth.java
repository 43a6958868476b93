package wolfwatt.forecast.source;

import java.time.Instant;
import java.util.Optional;

/**
 * How one source is doing.
 *
 * @param name unique among the site's sources, and free of secrets
 * @param coveredUntil where its shortest column ends
 * @param error why the latest attempt failed; its earlier data is still in use
 */
public record SourceHealth(
    String name,
    Optional<Instant> lastSuccess,
    Optional<Instant> coveredUntil,
    Optional<String> error) {}
