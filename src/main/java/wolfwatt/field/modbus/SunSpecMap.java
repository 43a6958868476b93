package wolfwatt.field.modbus;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wolfwatt.field.LinkException;
import wolfwatt.field.Offer;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;

/** The chain of models that a SunSpec device holds, and what its points showed when it was read. */
record SunSpecMap(List<Model> models, Map<ModbusAddress, Reading> readings) {
  private static final List<Integer> USUAL_BASES = List.of(40_000, 0, 50_000);
  private static final int[] MARKER = {0x5375, 0x6E53};
  private static final int HEADER = 2;
  private static final int END = 0xFFFF;
  private static final int MAX_MODELS = 256;
  private static final int COMMON = 1;
  private static final int NAME_REGISTERS = 16;
  private static final int SERIAL_OFFSET = 48;

  /**
   * One model of the chain.
   *
   * @param start its first register after the header
   * @param device the maker, type and serial number of the device that it describes
   */
  record Model(int id, int start, int length, String device) {}

  /** A point in a model that the device has. */
  record Found(SunSpecPoint point, Model model, ModbusAddress address, Reading reading) {}

  /** Empty if the device answers, but has no map at the base, or at any usual one. */
  static Optional<SunSpecMap> read(Unit unit, BlockReader blocks, OptionalInt base)
      throws LinkException {
    OptionalInt found = findBase(unit, base.isPresent() ? List.of(base.getAsInt()) : USUAL_BASES);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    List<Model> models = walk(unit, found.getAsInt() + MARKER.length);
    Map<ModbusAddress, Reading> readings =
        blocks.read(
            models.stream()
                .flatMap(
                    model ->
                        Arrays.stream(SunSpecPoint.values())
                            .flatMap(point -> point.in(model).stream()))
                .flatMap(address -> Stream.concat(Stream.of(address), address.factor().stream()))
                .toList());
    for (Reading reading : readings.values()) {
      // A point that was merely lost on the way must not pass for one that the device lacks.
      if (reading.quality().isSilence()
          || (reading.quality() == Quality.MALFORMED && reading.raw().isEmpty())) {
        throw new LinkException(reading.quality(), reading.detail());
      }
    }
    return Optional.of(new SunSpecMap(models, readings));
  }

  /** Wherever the device has these points, in the order asked for. */
  Stream<Found> find(SunSpecPoint... points) {
    return Arrays.stream(points)
        .flatMap(point -> models.stream().flatMap(model -> find(point, model).stream()));
  }

  /** The first of these points that has a value. */
  Optional<Found> working(SunSpecPoint... points) {
    return find(points).filter(found -> found.reading().isGood()).findFirst();
  }

  boolean hasScaleFactor(Found found) {
    return found.address().factor().map(readings::get).filter(Reading::isGood).isPresent();
  }

  /** What {@code probe} lists: each model, then those of its points that are of use. */
  List<Offer> offers() {
    List<Offer> offers = new ArrayList<>();
    for (Model model : models) {
      String name = "model " + model.id();
      offers.add(
          new Offer(
              "holding " + (model.start() - HEADER),
              name,
              "SunSpec",
              model.id() == COMMON ? model.device() : "",
              false));
      for (SunSpecPoint point : SunSpecPoint.values()) {
        find(point, model).map(found -> offer(name, found)).ifPresent(offers::add);
      }
    }
    return offers;
  }

  String describe() {
    return models.stream()
        .map(model -> Integer.toString(model.id()))
        .collect(Collectors.joining(", "));
  }

  private Optional<Found> find(SunSpecPoint point, Model model) {
    return point
        .in(model)
        .map(
            address ->
                new Found(point, model, address, Objects.requireNonNull(readings.get(address))));
  }

  private static Offer offer(String modelName, Found found) {
    Reading reading = found.reading();
    String value =
        reading.isGood()
            ? BigDecimal.valueOf(reading.value()).stripTrailingZeros().toPlainString()
            : reading.quality().key();
    return new Offer(
        found.address().describe(),
        modelName + " " + found.point().label(),
        found.address().type().key(),
        value,
        found.point().isWritten());
  }

  private static OptionalInt findBase(Unit unit, List<Integer> bases) throws LinkException {
    LinkException doubt = null;
    for (int base : bases) {
      try {
        if (Arrays.equals(unit.read(holding(base, MARKER.length)), MARKER)) {
          return OptionalInt.of(base);
        }
      } catch (LinkException e) {
        if (e.quality() == Quality.UNREACHABLE) {
          throw e;
        }
        // Some devices ignore a read of registers that they lack, so silence ends nothing yet.
        doubt = e.quality() == Quality.REFUSED ? doubt : e;
      }
    }
    if (doubt != null) {
      throw doubt;
    }
    return OptionalInt.empty();
  }

  private static List<Model> walk(Unit unit, int first) throws LinkException {
    List<Model> models = new ArrayList<>();
    String device = "a device with no name";
    int next = first;
    while (models.size() < MAX_MODELS && next + HEADER <= Span.ADDRESSES) {
      int[] header = readIfThere(unit, holding(next, HEADER));
      int start = next + HEADER;
      next = start + header[1];
      // Not every device ends its chain as it should.
      if (header[0] == END || header[0] == 0 || next > Span.ADDRESSES) {
        break;
      }
      if (header[0] == COMMON) {
        device = identify(unit, start);
      }
      models.add(new Model(header[0], start, header[1], device));
    }
    return models;
  }

  private static String identify(Unit unit, int start) throws LinkException {
    String serial = text(unit, start + SERIAL_OFFSET);
    return text(unit, start)
        + " "
        + text(unit, start + NAME_REGISTERS)
        + (serial.isEmpty() ? "" : ", serial " + serial);
  }

  private static String text(Unit unit, int start) throws LinkException {
    ByteBuffer bytes = ByteBuffer.allocate(2 * NAME_REGISTERS);
    for (int register : readIfThere(unit, holding(start, NAME_REGISTERS))) {
      bytes.putShort((short) register);
    }
    return new String(bytes.array(), StandardCharsets.UTF_8).replaceAll("(?s)\\p{C}.*", "").strip();
  }

  /** Zeros in place of registers that the device refuses. */
  private static int[] readIfThere(Unit unit, Span span) throws LinkException {
    try {
      return unit.read(span);
    } catch (LinkException e) {
      if (e.quality() != Quality.REFUSED) {
        throw e;
      }
      return new int[span.count()];
    }
  }

  private static Span holding(int start, int count) {
    return new Span(RegisterTable.HOLDING, start, count);
  }
}
