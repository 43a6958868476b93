package wolfwatt.series;

/** A provider's way of laying out rows, told by its header. */
interface SheetFormat {
  String name();

  boolean recognises(Sheet sheet);

  Table read(Sheet sheet, ReadContext context);
}
