package wolfwatt.field.modbus;

import java.util.Arrays;

/** Neighbouring registers or bits of one table. */
record Span(RegisterTable table, int start, int count) {
  static final int ADDRESSES = 0x10000;

  int end() {
    return start + count;
  }

  Span union(Span other) {
    int first = Math.min(start, other.start);
    return new Span(table, first, Math.max(end(), other.end()) - first);
  }

  /** Takes a part out of this span's contents. */
  int[] cut(int[] contents, Span part) {
    return Arrays.copyOfRange(contents, part.start - start, part.end() - start);
  }

  String describe() {
    return table.key() + " " + start + (count > 1 ? " to " + (end() - 1) : "");
  }
}
