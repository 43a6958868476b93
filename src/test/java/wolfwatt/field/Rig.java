package wolfwatt.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import wolfwatt.Sites;
import wolfwatt.config.SiteFile;
import wolfwatt.time.ManualClock;

/** A field in lock-step on fake links {@code a} and {@code b}, with a cycle of 1 s. */
final class Rig implements AutoCloseable {
  static final Duration STALE_AFTER = Duration.ofSeconds(5);

  final FakeLink link = new FakeLink();
  final FakeLink other = new FakeLink();
  final ManualClock clock = new ManualClock(Instant.EPOCH);
  final SiteFile file;
  final Field field;

  Rig(String yaml, Discovery... discoveries) {
    this(yaml, true, discoveries);
  }

  Rig(String yaml, boolean mayWrite, Discovery... discoveries) {
    file =
        Sites.file(
            "connections: {a: {mqtt: 'tcp://127.0.0.1:1'}, b: {mqtt: 'tcp://127.0.0.1:2'}}\n"
                + yaml);
    field =
        Field.open(
            new Wiring(Map.of("a", link, "b", other), file.wiring().points(), List.of(discoveries)),
            file.forecasts().feeds(),
            file.site(),
            new FieldSettings(
                Duration.ofSeconds(1), STALE_AFTER, clock, Path.of("unused"), mayWrite, true));
  }

  /** Lets a second pass, and polls. */
  Readings tick() {
    clock.advance(Duration.ofSeconds(1));
    field.refresh();
    return field.freeze();
  }

  /** One whole cycle; returns what it wrote. */
  List<String> cycle(String asset, double kw) {
    tick();
    field.command(asset, kw);
    return flush();
  }

  List<String> flush() {
    assertThat(field.flush(Duration.ofMinutes(1))).isTrue();
    return link.takeWrites();
  }

  List<WriteFault.Kind> faults() {
    return field.writeFaults().stream().map(WriteFault::kind).toList();
  }

  @Override
  public void close() {
    field.close();
  }
}
