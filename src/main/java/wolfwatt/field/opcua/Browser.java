package wolfwatt.field.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseResultMask;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.ViewDescription;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.field.Offer;

/** Lists a server's variables, leaving out those that the standard gives every server. */
final class Browser {
  private static final Logger LOG = LoggerFactory.getLogger(Browser.class);
  private static final int MAX_NODES = 20_000;

  private final Session session;
  private final Set<NodeId> seen = new HashSet<>();
  private int references;

  private record Found(NodeId id, String path, boolean isVariable) {}

  Browser(Session session) {
    this.session = session;
  }

  List<Offer> variables() throws UaException {
    session.refreshNamespaces();
    List<Found> variables = new ArrayList<>();
    Deque<Found> waiting = new ArrayDeque<>(List.of(new Found(NodeIds.ObjectsFolder, "", false)));
    while (!waiting.isEmpty()) {
      Found next = waiting.pop();
      if (next.isVariable()) {
        variables.add(next);
      }
      List<Found> children = children(next);
      Collections.reverse(children);
      children.forEach(waiting::push);
    }
    if (references >= MAX_NODES) {
      LOG.warn("The list is cut short: the server has more than {} nodes", MAX_NODES);
    }
    return describe(variables);
  }

  private List<Found> children(Found parent) throws UaException {
    List<Found> children = new ArrayList<>();
    ByteString more = ByteString.NULL_VALUE;
    while (references < MAX_NODES) {
      BrowseResult page = page(parent.id(), more);
      List<ReferenceDescription> found = Session.listOf(page.getReferences());
      references += found.size();
      for (ReferenceDescription child : found) {
        boolean standard =
            child.getBrowseName().namespaceIndex().intValue() == 0
                && NodeIds.HasProperty.equals(child.getReferenceTypeId());
        session
            .resolve(child.getNodeId())
            .filter(id -> !standard && id.getNamespaceIndex().intValue() != 0 && seen.add(id))
            .ifPresent(
                id ->
                    children.add(
                        new Found(
                            id,
                            parent.path() + "/" + child.getBrowseName().name(),
                            child.getNodeClass() == NodeClass.Variable)));
      }
      more = page.getContinuationPoint();
      if (more.isNullOrEmpty() || found.isEmpty()) {
        break;
      }
    }
    return children;
  }

  private BrowseResult page(NodeId node, ByteString continuation) throws UaException {
    if (!continuation.isNullOrEmpty()) {
      return Session.results(
              session
                  .call(
                      BrowseNextResponse.class,
                      new BrowseNextRequest(
                          session.header(), false, new ByteString[] {continuation}))
                  .getResults(),
              1)
          .get(0);
    }
    BrowseDescription[] wanted = {
      new BrowseDescription(
          node,
          BrowseDirection.Forward,
          NodeIds.HierarchicalReferences,
          true,
          uint(NodeClass.Object.getValue() | NodeClass.Variable.getValue()),
          uint(BrowseResultMask.All.getValue()))
    };
    ViewDescription everything =
        new ViewDescription(NodeId.NULL_VALUE, DateTime.MIN_VALUE, uint(0));
    return Session.results(
            session
                .call(
                    BrowseResponse.class,
                    new BrowseRequest(session.header(), everything, uint(500), wanted))
                .getResults(),
            1)
        .get(0);
  }

  private List<Offer> describe(List<Found> variables) throws UaException {
    List<NodeId> ids = variables.stream().map(Found::id).toList();
    List<DataValue> values = session.read(ids, AttributeId.Value);
    List<DataValue> access = session.read(ids, AttributeId.UserAccessLevel);
    List<Offer> offers = new ArrayList<>();
    for (int i = 0; i < ids.size(); i++) {
      DataValue data = values.get(i);
      // By URI, which lasts: a server may number its namespaces anew at each start.
      ExpandedNodeId id = ids.get(i).expanded();
      String written = OpcUaAddress.of(id.absolute(session.namespaces()).orElse(id)).describe();
      offers.add(
          new Offer(
              "node: '" + written.replaceAll("\\p{Cc}", " ").replace("'", "''") + "'",
              Values.printable(variables.get(i).path().substring(1)),
              Values.type(data.value()),
              data.statusCode().isGood() ? Values.text(data.value()) : "",
              access.get(i).value().value() instanceof UByte level
                  && AccessLevel.fromValue(level).contains(AccessLevel.CurrentWrite)));
    }
    return offers;
  }
}
