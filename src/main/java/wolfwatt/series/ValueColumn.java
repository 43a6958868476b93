package wolfwatt.series;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A column of a sheet, and what becomes of it.
 *
 * @param required whether text in it is a fault, rather than a reason to pass it over
 */
record ValueColumn(int index, String name, Optional<Unit> unit, double scale, boolean required) {

  static List<ValueColumn> find(Sheet sheet, TimeColumns time, ReadContext context) {
    Map<String, Mapping.Column> mapped = context.options().mapping().columns();
    return mapped.isEmpty()
        ? byName(sheet, time, context)
        : mapped.entrySet().stream()
            .map(column -> mapped(column.getKey(), column.getValue(), sheet, context))
            .toList();
  }

  /**
   * Finds a column by its header or pointer, however it is spelled, or by the name that it gets.
   */
  static int indexOf(String name, Sheet sheet, ReadContext context) {
    List<Predicate<String>> likenesses =
        List.of(
            name::equals,
            header -> Sheet.key(header).equals(Sheet.key(name)),
            header -> Sheet.key(header.replaceFirst("[(\\[].*", "")).equals(Sheet.key(name)),
            header -> Heading.of(header).name().equalsIgnoreCase(name));
    return likenesses.stream()
        .flatMap(likeness -> sheet.header().stream().filter(likeness))
        .findFirst()
        .map(sheet.header()::indexOf)
        .orElseThrow(
            () ->
                context.fault(
                    "has no column "
                        + ReadContext.quote(name)
                        + "; it has "
                        + ReadContext.list(sheet.header())));
  }

  double convert(double value, long intervalSeconds) {
    // Adding zero turns -0.0 into 0.0.
    return scale * (unit.isPresent() ? unit.get().convert(value, intervalSeconds) : value) + 0.0;
  }

  private static ValueColumn mapped(
      String name, Mapping.Column column, Sheet sheet, ReadContext context) {
    int index = indexOf(column.from(), sheet, context);
    String header = sheet.header().get(index);
    Optional<Unit> unit =
        column.unit().or(() -> Heading.of(header).unit()).or(() -> unitApart(name, sheet, context));
    if (unit.isPresent() && !unit.get().fits(name)) {
      throw context.fault("the unit of " + ReadContext.quote(header) + " does not suit " + name);
    }
    return new ValueColumn(index, name, unit, column.scale(), true);
  }

  private static Optional<Unit> unitApart(String name, Sheet sheet, ReadContext context) {
    return Unit.quantityOf(name)
        .filter(Unit.Quantity.PRICE::equals)
        .flatMap(price -> sheet.priceUnit(context));
  }

  private static List<ValueColumn> byName(Sheet sheet, TimeColumns time, ReadContext context) {
    List<String> plainNames = sheet.header().stream().map(Heading::snake).toList();
    Map<String, ValueColumn> columns = new LinkedHashMap<>();
    for (int index = 0; index < plainNames.size(); index++) {
      String plain = plainNames.get(index);
      String header = sheet.header().get(index);
      if (time.uses(index) || plain.isEmpty()) {
        continue;
      }
      Heading heading = Heading.of(header);
      boolean taken =
          columns.containsKey(heading.name())
              || (!heading.name().equals(plain) && plainNames.contains(heading.name()));
      if (taken && columns.containsKey(plain)) {
        throw context.fault("has the column " + ReadContext.quote(header) + " twice");
      }
      if (taken) {
        context.note(
            ReadContext.quote(header)
                + " is not used, because another column gives "
                + heading.name());
        columns.put(plain, new ValueColumn(index, plain, Optional.empty(), 1, false));
      } else {
        boolean ours = Unit.quantityOf(heading.name()).isPresent();
        columns.put(
            heading.name(),
            new ValueColumn(
                index,
                heading.name(),
                heading
                    .unit()
                    .filter(unit -> ours)
                    .or(() -> unitApart(heading.name(), sheet, context)),
                1,
                ours));
      }
    }
    return List.copyOf(columns.values());
  }
}
