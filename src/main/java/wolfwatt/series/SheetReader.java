package wolfwatt.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import wolfwatt.series.Notation.DecimalMark;
import wolfwatt.series.Sheet.Row;

/** Reads a sheet into a table. Every CSV and JSON format ends here. */
final class SheetReader {
  private static final int MAX_ROWS = 600_000;
  private static final int MAX_VALUES = 6_000_000;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand )?(total|sum|gesamt|mean|average|mittel|min|max).{0,20}");

  private final Sheet sheet;
  private final ReadContext context;
  private final TimeColumns time;
  private final Map<ValueColumn, NumberColumn> columns = new LinkedHashMap<>();
  private final List<StampedRow> rows = new ArrayList<>();

  private SheetReader(Sheet sheet, ReadContext given) {
    this.sheet = sheet;
    time = TimeColumns.find(sheet, given);
    context =
        time.zone(sheet).map(zone -> given.with(given.options().withZone(zone))).orElse(given);
    for (ValueColumn column : ValueColumn.find(sheet, time, context)) {
      columns.put(column, new NumberColumn(sheet.header().get(column.index())));
    }
  }

  static Table read(Sheet sheet, ReadContext context) {
    return sheet.rows().get().findAny().isEmpty()
        ? Table.EMPTY
        : new SheetReader(sheet, context).read();
  }

  /** Reads a sheet by a format's own mapping, in place of the user's. */
  static Table read(Sheet sheet, Mapping mapping, ReadContext context) {
    return read(sheet, context.with(context.options().withMapping(mapping)));
  }

  private Table read() {
    sheet.rows().get().forEach(this::add);
    if (rows.stream().anyMatch(row -> row.start().offset() == null)) {
      context.note("times without an offset are read as " + context.options().zone());
    }
    columns
        .entrySet()
        .removeIf(column -> !column.getKey().required() && column.getValue().holdsText());
    DecimalMark mark = NumberColumn.evidentMark(columns.values());
    Timeline timeline = new Timeline(rows, time.stampsEnd(), context);
    Map<String, Series> table = new LinkedHashMap<>();
    columns.forEach(
        (column, numbers) -> {
          Series series =
              timeline.series(numbers.values(mark, sheet.pointIsDecimal(), context), column);
          if (column.required() || !series.isEmpty()) {
            table.put(column.name(), series);
          }
        });
    List<String> foreign =
        columns.keySet().stream()
            .filter(column -> !column.required())
            .map(ValueColumn::name)
            .filter(table::containsKey)
            .toList();
    if (!foreign.isEmpty()) {
      context.note(
          "a plan makes no use of "
              + ReadContext.list(foreign)
              + "; "
              + ReadContext.setting("columns")
              + " gives a column its meaning and unit");
    }
    Table read = new Table(table);
    timeline.noteEmptyEnds(read);
    return read;
  }

  private void add(Row row) {
    List<String> times = time.texts(row);
    Stamp start = Stamp.parse(times.get(0));
    if (start == null) {
      if (isRemark(row, times.get(0))) {
        return;
      }
      throw context.fault(
          row.line(),
          times.get(0).isEmpty()
              ? "a row has values but no time"
              : ReadContext.quote(times.get(0))
                  + " is not a date and time, such as 2026-01-31T14:00:00Z or 31.01.2026 14:00");
    }
    if (rows.size() == MAX_ROWS || rows.size() * columns.size() > MAX_VALUES) {
      throw context.fault(
          "is past the limit of " + MAX_ROWS + " rows or " + MAX_VALUES + " values");
    }
    boolean blank = true;
    for (Map.Entry<ValueColumn, NumberColumn> column : columns.entrySet()) {
      String cell = row.cell(column.getKey().index());
      column.getValue().add(cell, row.line());
      blank &=
          Numbers.meansUnknown(cell) || (!column.getKey().required() && !Numbers.isNumber(cell));
    }
    rows.add(
        new StampedRow(
            row.line(), start, times.get(1).isEmpty() ? null : Stamp.parse(times.get(1)), blank));
  }

  /** A footer, a row of totals or the header once more. */
  private boolean isRemark(Row row, String timeText) {
    return TOTAL.matcher(row.cell(0)).matches()
        || (!timeText.matches("\\d.*")
            && columns.keySet().stream()
                .noneMatch(column -> Numbers.isNumber(row.cell(column.index()))));
  }
}
