package wolfwatt.field.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import wolfwatt.field.Address;

/**
 * A variable on a server, by namespace index or URI.
 *
 * @param timing for a forecast array that holds nothing but values
 */
public record OpcUaAddress(ExpandedNodeId node, Optional<Timing> timing) implements Address {
  private static final Pattern NODE_ID =
      Pattern.compile("(?:ns=(\\d{1,5});|nsu=([^;]+);)?([isgb]=.+)");

  /** The node that holds an array's start time, and the time between its values. */
  public record Timing(ExpandedNodeId startNode, Duration step) {}

  public static OpcUaAddress of(ExpandedNodeId node) {
    return new OpcUaAddress(node, Optional.empty());
  }

  /** Reads {@code ns=2;s=Name} or {@code nsu=urn:plc;i=7}. */
  public static Optional<ExpandedNodeId> parseNode(String text) {
    Matcher parts = NODE_ID.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int index = parts.group(1) == null ? 0 : Integer.parseInt(parts.group(1));
    if (index > UShort.MAX_VALUE) {
      return Optional.empty();
    }
    ExpandedNodeId.NamespaceReference namespace =
        parts.group(2) == null
            ? ExpandedNodeId.NamespaceReference.of(ushort(index))
            : ExpandedNodeId.NamespaceReference.of(
                parts.group(2).replace("%3B", ";").replace("%25", "%"));
    return NodeId.parseSafe("ns=0;" + parts.group(3))
        .map(
            id ->
                new ExpandedNodeId(
                    ExpandedNodeId.ServerReference.of(0), namespace, id.getIdentifier()));
  }

  @Override
  public String describe() {
    String uri = node.getNamespaceUri();
    if (uri == null) {
      return node.toParseableString();
    }
    // Milo leaves the URI unescaped, so that one with a semicolon would not read back.
    return "nsu="
        + uri.replace("%", "%25").replace(";", "%3B")
        + ";"
        + new ExpandedNodeId(
                node.server(), ExpandedNodeId.NULL_VALUE.namespace(), node.identifier())
            .toParseableString();
  }
}
