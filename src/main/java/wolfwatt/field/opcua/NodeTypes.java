package wolfwatt.field.opcua;

import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;

/** Finds out which built-in type a variable takes. */
final class NodeTypes {
  private NodeTypes() {}

  static OpcUaDataType of(Session session, NodeId node) throws UaException, LinkException {
    DataValue declared = session.read(node, AttributeId.DataType);
    if (!(declared.value().value() instanceof NodeId typeId)) {
      throw new LinkException(Quality.REFUSED, Statuses.explain(declared.statusCode()));
    }
    OpcUaDataType builtIn = OpcUaDataType.fromNodeId(typeId);
    if (builtIn != null && builtIn != OpcUaDataType.Variant) {
      return builtIn;
    }
    // An abstract type, an enumeration or a vendor's own, such as REAL: its value shows the coding.
    return session.read(node, AttributeId.Value).value().getDataType().orElse(OpcUaDataType.Double);
  }
}
