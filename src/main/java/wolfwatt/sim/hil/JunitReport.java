package wolfwatt.sim.hil;

import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Outcomes as JUnit XML: a suite for each scenario, and a case for each expectation. */
public final class JunitReport {
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private final XMLStreamWriter xml;

  private JunitReport(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static String of(List<Outcome> outcomes) {
    StringWriter text = new StringWriter();
    try {
      new JunitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .write(outcomes);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private void write(List<Outcome> outcomes) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open("", "testsuites", "wolfwatt hil");
    counts(outcomes);
    for (Outcome outcome : outcomes) {
      suite(outcome);
    }
    close("");
    xml.close();
  }

  private void suite(Outcome outcome) throws XMLStreamException {
    open("  ", "testsuite", outcome.scenario());
    attribute("file", outcome.file());
    counts(List.of(outcome));
    for (Verdict verdict : outcome.verdicts()) {
      testCase(
          outcome,
          verdict.expectation(),
          verdict.passed() ? "system-out" : "failure",
          verdict.detail());
    }
    if (outcome.error().isPresent()) {
      testCase(outcome, "the scenario runs", "error", outcome.error().get());
    }
    close("  ");
  }

  private void testCase(Outcome outcome, String name, String result, String detail)
      throws XMLStreamException {
    open("    ", "testcase", name);
    attribute("classname", outcome.scenario());
    xml.writeStartElement(result);
    if (!result.equals("system-out")) {
      attribute("message", detail);
    }
    xml.writeCharacters(clean(detail));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private void counts(List<Outcome> outcomes) throws XMLStreamException {
    long errors = outcomes.stream().filter(outcome -> outcome.error().isPresent()).count();
    attribute(
        "tests", errors + outcomes.stream().mapToLong(outcome -> outcome.verdicts().size()).sum());
    attribute("failures", outcomes.stream().mapToLong(Outcome::failures).sum());
    attribute("errors", errors);
    attribute(
        "time", outcomes.stream().mapToLong(outcome -> outcome.took().toMillis()).sum() / 1000.0);
  }

  private void open(String indent, String element, String name) throws XMLStreamException {
    xml.writeCharacters("\n" + indent);
    xml.writeStartElement(element);
    attribute("name", name);
  }

  private void close(String indent) throws XMLStreamException {
    xml.writeCharacters("\n" + indent);
    xml.writeEndElement();
  }

  private void attribute(String name, Object value) throws XMLStreamException {
    xml.writeAttribute(name, clean(value.toString()));
  }

  private static String clean(String text) {
    return NOT_XML.matcher(text).replaceAll(" ");
  }
}
