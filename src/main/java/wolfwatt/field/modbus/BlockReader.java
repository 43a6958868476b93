package wolfwatt.field.modbus;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.field.modbus.ModbusEndpoint.Dialect;
import wolfwatt.time.SiteClock;

/** Reads neighbouring numbers in one request, and learns which blocks a device refuses. */
final class BlockReader {
  private static final Comparator<ModbusAddress> BY_PLACE =
      Comparator.comparing(ModbusAddress::table)
          .thenComparingInt(address -> address.reach().start());

  /** A refusal may pass, as when a device is starting up. */
  private static final Duration MEMORY = Duration.ofHours(1);

  private final Unit unit;
  private final Dialect dialect;
  private final SiteClock clock;
  private final Map<Span, Long> refusedAt = new HashMap<>();

  BlockReader(Unit unit, Dialect dialect, SiteClock clock) {
    this.unit = unit;
    this.dialect = dialect;
    this.clock = clock;
  }

  /** A reading for each address. It throws only if the device gave no answer at all. */
  Map<ModbusAddress, Reading> read(Collection<ModbusAddress> addresses) throws LinkException {
    Map<ModbusAddress, Reading> readings = new HashMap<>();
    try {
      for (List<ModbusAddress> block : blocks(addresses)) {
        readBlock(block, readings);
      }
    } catch (LinkException e) {
      if (readings.isEmpty()) {
        throw e;
      }
      addresses.forEach(address -> readings.putIfAbsent(address, bad(e)));
    }
    return readings;
  }

  private List<List<ModbusAddress>> blocks(Collection<ModbusAddress> addresses) {
    List<List<ModbusAddress>> blocks = new ArrayList<>();
    Span last = null;
    for (ModbusAddress address : addresses.stream().distinct().sorted(BY_PLACE).toList()) {
      Span next = address.reach();
      if (last != null && joins(last, next)) {
        last = last.union(next);
      } else {
        last = next;
        blocks.add(new ArrayList<>());
      }
      blocks.get(blocks.size() - 1).add(address);
    }
    return blocks;
  }

  private boolean joins(Span block, Span next) {
    return block.table() == next.table()
        && next.start() - block.end() <= dialect.maxGap()
        && block.union(next).count() <= dialect.maxRegisters();
  }

  private void readBlock(List<ModbusAddress> block, Map<ModbusAddress, Reading> readings)
      throws LinkException {
    try {
      if (readTogether(block, readings)) {
        return;
      }
      if (block.size() == 1) {
        readings.put(block.get(0), readApart(block.get(0)));
        return;
      }
    } catch (LinkException e) {
      if (e.quality().isSilence()) {
        throw e;
      }
      block.forEach(address -> readings.put(address, bad(e)));
      return;
    }
    int cut = widestGap(block);
    readBlock(block.subList(0, cut), readings);
    readBlock(block.subList(cut, block.size()), readings);
  }

  /** Returns false if the block has to be taken apart. */
  private boolean readTogether(List<ModbusAddress> block, Map<ModbusAddress, Reading> readings)
      throws LinkException {
    Span span = block.stream().map(ModbusAddress::reach).reduce(Span::union).orElseThrow();
    boolean divisible = block.size() > 1 || block.get(0).scaleFactor().isPresent();
    if (divisible && (span.count() > dialect.maxRegisters() || wasRefused(span))) {
      return false;
    }
    int[] contents;
    try {
      contents = unit.read(span);
    } catch (LinkException e) {
      if (!divisible || e.quality() != Quality.REFUSED) {
        throw e;
      }
      refusedAt.put(span, clock.nanos());
      return false;
    }
    long now = clock.nanos();
    for (ModbusAddress address : block) {
      int factor = address.factorSpan().map(part -> span.cut(contents, part)[0]).orElse(0);
      readings.put(
          address, Coding.decode(address, span.cut(contents, address.span()), factor, now));
    }
    return true;
  }

  /** Reads the scale factor before and after its number, so that the two belong together. */
  private Reading readApart(ModbusAddress address) throws LinkException {
    Span factorSpan = address.factorSpan().orElseThrow();
    int before = unit.read(factorSpan)[0];
    for (int tries = 0; tries < 2; tries++) {
      int[] registers = unit.read(address.span());
      int after = unit.read(factorSpan)[0];
      if (after == before) {
        return Coding.decode(address, registers, after, clock.nanos());
      }
      before = after;
    }
    return Reading.bad(Quality.UNCERTAIN, clock.nanos(), "", "the scale factor keeps changing");
  }

  private boolean wasRefused(Span span) {
    Long at = refusedAt.get(span);
    return at != null && clock.since(at).compareTo(MEMORY) < 0;
  }

  /** Where unmapped registers are likeliest; the middle, if there is no gap. */
  private static int widestGap(List<ModbusAddress> block) {
    int cut = block.size() / 2;
    int widest = 0;
    for (int i = 1; i < block.size(); i++) {
      int gap = block.get(i).reach().start() - block.get(i - 1).reach().end();
      if (gap > widest) {
        widest = gap;
        cut = i;
      }
    }
    return cut;
  }

  private Reading bad(LinkException e) {
    return Reading.bad(e.quality(), clock.nanos(), "", e.reason());
  }
}
