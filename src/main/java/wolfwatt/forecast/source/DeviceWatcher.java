package wolfwatt.forecast.source;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.Feed;
import wolfwatt.field.Payload;
import wolfwatt.input.BadInputException;
import wolfwatt.series.Reply;
import wolfwatt.series.Series;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.Table;
import wolfwatt.time.SiteClock;

/** Reads a device's forecast whenever its content changes. */
final class DeviceWatcher implements Watcher {
  private final Source.Device source;
  private final SiteClock clock;
  private final Function<Feed, Optional<Payload>> latest;
  private Holding holding = Holding.NOTHING;
  private @Nullable Payload lastRead;

  DeviceWatcher(Source.Device source, SiteClock clock, Function<Feed, Optional<Payload>> latest) {
    this.source = source;
    this.clock = clock;
    this.latest = latest;
  }

  @Override
  public Holding poll() {
    latest.apply(source.feed()).filter(payload -> !isLastRead(payload)).ifPresent(this::read);
    return holding;
  }

  private void read(Payload payload) {
    lastRead = payload;
    try {
      if (payload instanceof Payload.Document document) {
        Reply.Data data = SeriesReader.data(document.bytes(), source.name(), source.options());
        holding = holding.updated(data.table(), data.notes(), clock.now());
      } else if (payload instanceof Payload.Block block) {
        holding = holding.updated(table(block), List.of(), clock.now());
      }
    } catch (BadInputException e) {
      holding = holding.failed(e.faults().get(0).toString());
    }
  }

  private Table table(Payload.Block block) {
    Feed feed = source.feed();
    String column =
        feed.column()
            .orElseThrow(() -> fault("holds bare numbers; `column` must say what they are"));
    if (block.step().toSeconds() < 1) {
      throw fault("has a step of less than a second");
    }
    double[] values = Arrays.stream(block.values()).map(value -> value * feed.scale()).toArray();
    Series series = Series.of(block.start(), block.step(), values);
    if (series.isEmpty()) {
      throw fault("holds no values");
    }
    return new Table(Map.of(column.toLowerCase(Locale.ROOT), series));
  }

  private boolean isLastRead(Payload payload) {
    if (payload instanceof Payload.Block block && lastRead instanceof Payload.Block last) {
      return block.start().equals(last.start())
          && block.step().equals(last.step())
          && Arrays.equals(block.values(), last.values());
    }
    return payload instanceof Payload.Document document
        && lastRead instanceof Payload.Document last
        && Arrays.equals(document.bytes(), last.bytes());
  }

  private BadInputException fault(String cause) {
    return new BadInputException(source.name(), cause);
  }
}
