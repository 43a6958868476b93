package wolfwatt.field;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts what happens on a connection, and logs each cause of an outage once. */
final class Tally {
  private static final Logger LOG = LoggerFactory.getLogger(Tally.class);
  private static final int MOST_CAUSES_LOGGED = 8;

  private final String name;
  private final Protocol protocol;
  private final String address;
  private final AtomicLong reads = new AtomicLong();
  private final AtomicLong writes = new AtomicLong();
  private final AtomicLong failures = new AtomicLong();
  private final Set<String> causesLogged = new HashSet<>();
  private volatile boolean up;
  private volatile String lastError = "";
  private int missesInRow;

  Tally(String name, Endpoint endpoint) {
    this.name = name;
    protocol = endpoint.protocol();
    address = endpoint.describe();
  }

  LinkHealth health() {
    return new LinkHealth(
        name, protocol, address, up, lastError, reads.get(), writes.get(), failures.get());
  }

  int missesInRow() {
    return missesInRow;
  }

  void read(long values) {
    reads.addAndGet(values);
  }

  void wrote() {
    writes.incrementAndGet();
  }

  void reached() {
    if (missesInRow > 0) {
      LOG.info("{} ({}) answers again", name, address);
    }
    missesInRow = 0;
    causesLogged.clear();
    up = true;
  }

  void missed(String cause) {
    missesInRow++;
    // Mending one fault often uncovers the next, as with certificates.
    if (causesLogged.size() < MOST_CAUSES_LOGGED && causesLogged.add(cause)) {
      LOG.warn("{} ({}) is down: {}", name, address, cause);
    }
    up = false;
    failed(cause);
  }

  void failed(String cause) {
    lastError = cause;
    failures.incrementAndGet();
  }
}
