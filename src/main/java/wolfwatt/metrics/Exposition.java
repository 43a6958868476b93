package wolfwatt.metrics;

import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import wolfwatt.status.Status;

/** The metrics in Prometheus's text format. */
public final class Exposition {
  public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private Exposition() {}

  /**
   * Each scrape has a registry of its own. So its series all come from one cycle, and an asset or
   * alarm that has gone leaves none behind.
   */
  public static String scrape(Status status, Duration sinceLastCycle) {
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    try {
      Meters site = new Meters(registry, Tags.of("site", status.site().name()));
      PlantMeters.put(site, status);
      PlannerMeters.put(site, status);
      DaemonMeters.put(site, status, sinceLastCycle);
      ProcessMeters.put(site);
      return registry.scrape();
    } finally {
      registry.close();
    }
  }
}
