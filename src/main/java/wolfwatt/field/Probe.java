package wolfwatt.field;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import wolfwatt.site.Site;

/** Reads a site's devices for an integrator, all at once. It never writes. */
public final class Probe implements AutoCloseable {
  /**
   * One look at the site.
   *
   * @param forecasts the size of each forecast that a device holds
   * @param balance a sentence on whether the powers add up, if all of them are known
   */
  public record Report(List<Finding> points, List<Finding> forecasts, Optional<String> balance) {}

  /**
   * What one connection offers.
   *
   * @param error why it could not be asked
   */
  public record Listing(String connection, List<Offer> offers, Optional<String> error) {}

  private interface Errand<T> {
    T run(Visit visit) throws InterruptedException;
  }

  private final Site site;
  private final List<Visit> visits;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  public Probe(Wiring wiring, List<Feed> feeds, Site site, FieldSettings settings) {
    this.site = site;
    visits =
        wiring.connections().keySet().stream()
            .map(name -> new Visit(name, wiring, feeds, site, settings))
            .toList();
  }

  /** {@code patience} is how long to wait for devices that report in their own time. */
  public Report read(Duration patience) throws InterruptedException {
    List<Visit.Haul> hauls = onEach(visit -> visit.read(patience));
    List<String> order = new ArrayList<>(List.of(Site.GRID, Site.LOAD));
    site.assets().forEach(asset -> order.add(asset.id()));
    List<Finding> points =
        hauls.stream()
            .flatMap(haul -> haul.points().stream())
            .sorted(Comparator.comparingInt(finding -> order.indexOf(finding.asset())))
            .toList();
    SignHints signs = new SignHints(site, points);
    return new Report(
        points.stream().map(signs::annotate).toList(),
        hauls.stream().flatMap(haul -> haul.forecasts().stream()).toList(),
        signs.summary());
  }

  public List<Listing> list() throws InterruptedException {
    return onEach(
        visit -> {
          try {
            return new Listing(visit.name(), visit.browse(), Optional.empty());
          } catch (LinkException e) {
            return new Listing(visit.name(), List.of(), Optional.of(e.reason()));
          }
        });
  }

  @Override
  public void close() {
    threads.shutdownNow();
    visits.forEach(Visit::close);
  }

  private <T> List<T> onEach(Errand<T> errand) throws InterruptedException {
    List<Callable<T>> calls =
        visits.stream().<Callable<T>>map(visit -> () -> errand.run(visit)).toList();
    List<T> results = new ArrayList<>();
    for (Future<T> result : threads.invokeAll(calls)) {
      try {
        results.add(result.get());
      } catch (ExecutionException e) {
        throw new IllegalStateException("a driver failed: " + e.getCause(), e);
      }
    }
    return results;
  }
}
