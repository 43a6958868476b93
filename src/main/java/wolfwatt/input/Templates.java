package wolfwatt.input;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Copies YAML with the text of its values changed. Each copy keeps its original's line. */
final class Templates {
  private final UnaryOperator<String> change;

  /** Aliases stay shared, so a file of nested aliases cannot swell. */
  private final IdentityHashMap<Node, Node> copies = new IdentityHashMap<>();

  private Templates(UnaryOperator<String> change) {
    this.change = change;
  }

  static Node fill(Node template, UnaryOperator<String> change) {
    return new Templates(change).copy(template);
  }

  private Node copy(Node node) {
    Node known = copies.putIfAbsent(node, node);
    if (known != null) {
      return known;
    }
    Node copy = node;
    if (node instanceof ScalarNode scalar) {
      copy =
          new ScalarNode(
              node.getTag(),
              true,
              change.apply(scalar.getValue()),
              scalar.getScalarStyle(),
              node.getStartMark(),
              node.getEndMark());
    } else if (node instanceof SequenceNode list) {
      List<Node> items = list.getValue().stream().map(this::copy).toList();
      copy =
          new SequenceNode(
              node.getTag(),
              true,
              items,
              list.getFlowStyle(),
              node.getStartMark(),
              node.getEndMark());
    } else if (node instanceof MappingNode mapping) {
      List<NodeTuple> pairs =
          mapping.getValue().stream()
              .map(pair -> new NodeTuple(pair.getKeyNode(), copy(pair.getValueNode())))
              .toList();
      copy =
          new MappingNode(
              node.getTag(),
              true,
              pairs,
              mapping.getFlowStyle(),
              node.getStartMark(),
              node.getEndMark());
    }
    copies.put(node, copy);
    return copy;
  }
}
