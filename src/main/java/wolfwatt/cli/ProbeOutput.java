package wolfwatt.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wolfwatt.field.Finding;
import wolfwatt.field.Offer;
import wolfwatt.field.Probe;
import wolfwatt.field.Reading;

/** What {@code probe} prints. */
final class ProbeOutput {
  private ProbeOutput() {}

  static void print(Probe.Report report, PrintWriter out) {
    TextTable table =
        new TextTable(List.of("asset", "point", "value", "quality", "age", "raw", "source"));
    Map<String, List<String>> notes = new LinkedHashMap<>();
    for (Finding finding :
        Stream.concat(report.points().stream(), report.forecasts().stream()).toList()) {
      Reading reading = finding.reading();
      table.add(
          cells(
              finding.asset(),
              finding.point(),
              TextTable.number(reading.value(), 3).replaceFirst("\\.000$", ""),
              reading.quality().key(),
              finding.age().map(age -> TextTable.number(seconds(age), 1) + " s").orElse("-"),
              reading.raw(),
              finding.connection() + ": " + finding.address()));
      String note =
          Stream.of(reading.detail(), finding.hint())
              .filter(text -> !text.isEmpty())
              .collect(Collectors.joining("; "));
      String subject =
          reading.quality().isSilence()
              ? finding.connection()
              : finding.asset() + " " + finding.point();
      if (!note.isEmpty()) {
        notes.computeIfAbsent(note, first -> new ArrayList<>()).add(subject);
      }
    }
    table.print(out);
    out.println();
    notes.forEach(
        (note, subjects) ->
            out.println(
                printable(
                    subjects.stream().distinct().collect(Collectors.joining(", ")) + ": " + note)));
    report.balance().ifPresent(out::println);
    long good = report.points().stream().filter(finding -> finding.reading().isGood()).count();
    out.println(good + " of " + report.points().size() + " points are good.");
  }

  static ObjectNode json(Probe.Report report) {
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    document.putArray("points").addAll(report.points().stream().map(ProbeOutput::json).toList());
    document
        .putArray("forecasts")
        .addAll(report.forecasts().stream().map(ProbeOutput::json).toList());
    return document.put("balance", report.balance().orElse(null));
  }

  static void print(List<Probe.Listing> listings, PrintWriter out) {
    for (Probe.Listing listing : listings) {
      String count =
          listing.offers().isEmpty()
              ? "nothing to list (only OPC UA servers and SunSpec devices can be asked)"
              : listing.offers().size() + " items";
      out.println(printable(listing.connection() + ": " + listing.error().orElse(count)));
      if (!listing.offers().isEmpty()) {
        TextTable table = new TextTable(List.of("address", "name", "type", "access", "value"));
        for (Offer offer : listing.offers()) {
          table.add(
              cells(
                  offer.address(),
                  offer.name(),
                  offer.type(),
                  offer.writable() ? "read, write" : "read",
                  offer.value()));
        }
        table.print(out);
        out.println();
      }
    }
  }

  static ObjectNode json(List<Probe.Listing> listings) {
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    ArrayNode connections = document.putArray("connections");
    for (Probe.Listing listing : listings) {
      ArrayNode offers =
          connections
              .addObject()
              .put("name", listing.connection())
              .put("error", listing.error().orElse(null))
              .putArray("offers");
      for (Offer offer : listing.offers()) {
        offers
            .addObject()
            .put("address", offer.address())
            .put("name", offer.name())
            .put("type", offer.type())
            .put("writable", offer.writable())
            .put("value", offer.value());
      }
    }
    return document;
  }

  private static ObjectNode json(Finding finding) {
    Reading reading = finding.reading();
    return JsonNodeFactory.instance
        .objectNode()
        .put("asset", finding.asset())
        .put("point", finding.point())
        .put("value", reading.isGood() ? Double.valueOf(reading.value()) : null)
        .put("quality", reading.quality().key())
        .put("age_s", finding.age().map(ProbeOutput::seconds).orElse(null))
        .put("raw", reading.raw())
        .put("connection", finding.connection())
        .put("address", finding.address())
        .put("detail", reading.detail())
        .put("hint", finding.hint());
  }

  private static double seconds(Duration duration) {
    return duration.toMillis() / 1000.0;
  }

  private static List<String> cells(String... texts) {
    return Arrays.stream(texts).map(ProbeOutput::printable).toList();
  }

  /** A device chooses much of this text, and must not steer the terminal with it. */
  private static String printable(String text) {
    return text.replaceAll("\\p{C}", "?");
  }
}
