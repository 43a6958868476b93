package wolfwatt.series;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import wolfwatt.input.BadInputException;

/** One act of reading: whom to blame for a fault, the options in force, and the notes so far. */
record ReadContext(String source, ReadOptions options, Set<String> notes) {
  private static final int LONGEST_QUOTE = 200;

  ReadContext with(ReadOptions changed) {
    return new ReadContext(source, changed, notes);
  }

  BadInputException fault(String cause) {
    return fault(0, cause);
  }

  BadInputException fault(int line, String cause) {
    return new BadInputException(source, line, cause);
  }

  void note(String note) {
    notes.add(note);
  }

  String renewable() {
    return options
        .renewable()
        .orElseThrow(
            () ->
                fault("is a PV forecast; `renewable` must say for which of the site's renewables"));
  }

  /**
   * The index of the area that the options ask for: its exact name, else a part that only it has.
   */
  int chooseArea(List<String> areas) {
    if (options.area().isEmpty()) {
      if (areas.size() > 1) {
        note(
            "took "
                + quote(areas.get(0))
                + ", the first of "
                + areas.size()
                + "; "
                + setting("area")
                + " chooses among "
                + list(areas));
      }
      return 0;
    }
    String wanted = options.area().get().toLowerCase(Locale.ROOT);
    List<String> names = areas.stream().map(area -> area.toLowerCase(Locale.ROOT)).toList();
    List<String> matches =
        names.contains(wanted)
            ? List.of(wanted)
            : names.stream().filter(name -> name.contains(wanted)).toList();
    if (matches.size() != 1) {
      throw fault(
          "has "
              + (matches.isEmpty() ? "no" : "more than one")
              + " area "
              + quote(options.area().get())
              + "; it holds "
              + list(areas));
    }
    return names.indexOf(matches.get(0));
  }

  /** Names a setting both ways: as a key of a source, and as a flag of the command. */
  static String setting(String key) {
    return "`"
        + key
        + "` (series --"
        + (key.equals("columns") ? "column" : key.replace('_', '-'))
        + ")";
  }

  static String quote(String text) {
    return "'" + printable(text) + "'";
  }

  static String list(Collection<String> names) {
    return names.stream()
        .limit(30)
        .map(ReadContext::quote)
        .collect(Collectors.joining(", ", "", names.size() > 30 ? ", ..." : ""));
  }

  /** A document's text, made safe for one line of a terminal or log. */
  static String printable(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return cut.replaceAll("[\\p{Cc}\\s]+", " ").strip();
  }
}
