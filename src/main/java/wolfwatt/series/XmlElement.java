package wolfwatt.series;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An XML element without its attributes and namespace. A DTD is refused, so no entity is resolved.
 */
record XmlElement(String name, int line, String text, List<XmlElement> children) {
  private static final int MAX_ELEMENTS = 500_000;

  static XmlElement parse(String xml, ReadContext context) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      // The text is decoded already, and an editor may have put blank lines before the declaration.
      return new Parser(
              factory.createXMLStreamReader(
                  new StringReader(xml.replaceFirst("<\\?xml[^>]*>", ""))),
              context)
          .document();
    } catch (XMLStreamException e) {
      throw context.fault(
          e.getLocation() == null ? 0 : e.getLocation().getLineNumber(),
          "is not valid XML: "
              + ReadContext.printable(
                  String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "")));
    }
  }

  Stream<XmlElement> all(String childName) {
    return children.stream().filter(child -> child.name().equalsIgnoreCase(childName));
  }

  /** The text at a path of child names; empty when there is none. */
  String textAt(String... path) {
    Stream<XmlElement> found = Stream.of(this);
    for (String childName : path) {
      found = found.flatMap(element -> element.all(childName));
    }
    return found.findFirst().map(XmlElement::text).orElse("");
  }

  private static final class Parser {
    private final XMLStreamReader reader;
    private final ReadContext context;
    private int elements;

    Parser(XMLStreamReader reader, ReadContext context) {
      this.reader = reader;
      this.context = context;
    }

    XmlElement document() throws XMLStreamException {
      while (reader.next() != XMLStreamConstants.START_ELEMENT) {
        if (reader.getEventType() == XMLStreamConstants.DTD) {
          throw context.fault(
              reader.getLocation().getLineNumber(), "has a DOCTYPE, which is not allowed");
        }
      }
      XmlElement root = element(1);
      while (reader.hasNext()) {
        reader.next();
      }
      return root;
    }

    private XmlElement element(int depth) throws XMLStreamException {
      int line = reader.getLocation().getLineNumber();
      if (depth > SeriesReader.MAX_DEPTH || ++elements > MAX_ELEMENTS) {
        throw context.fault(
            line,
            "is past a limit for XML: "
                + SeriesReader.MAX_DEPTH
                + " levels of nesting, or "
                + MAX_ELEMENTS
                + " elements");
      }
      String name = reader.getLocalName();
      StringBuilder text = new StringBuilder();
      List<XmlElement> children = new ArrayList<>();
      while (reader.next() != XMLStreamConstants.END_ELEMENT) {
        if (reader.isStartElement()) {
          children.add(element(depth + 1));
        } else if (reader.isCharacters()) {
          text.append(reader.getText());
        }
      }
      return new XmlElement(name, line, text.toString().strip(), List.copyOf(children));
    }
  }
}
