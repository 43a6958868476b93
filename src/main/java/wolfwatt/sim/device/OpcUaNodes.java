package wolfwatt.sim.device;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceComposite;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.ManagedAddressSpaceFragmentWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.SimpleAddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilter;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilterContext;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.Payload;
import wolfwatt.field.Point;
import wolfwatt.field.opcua.OpcUaAddress;

/** The simulator's variables, under the site file's own node ids. Every point is a Double. */
final class OpcUaNodes extends ManagedAddressSpaceFragmentWithLifecycle {
  private static final DataValue NO_VALUE = new DataValue(StatusCodes.Bad_NoCommunication);

  private final Terminals terminals;
  private final SubscriptionModel sampling;
  private final Map<UaVariableNode, Point> shown = new LinkedHashMap<>();

  OpcUaNodes(OpcUaServer server, List<Point> points, Terminals terminals) {
    super(server);
    this.terminals = terminals;
    sampling = new SubscriptionModel(server, this);
    getLifecycleManager().addLifecycle(sampling);
    // Indexes are taken first, so that no namespace named by its URI lands on one of them.
    points.stream().map(OpcUaNodes::name).filter(ExpandedNodeId::isRelative).forEach(this::resolve);
    points.stream()
        .collect(
            Collectors.groupingBy(
                point -> resolve(name(point)), LinkedHashMap::new, Collectors.toList()))
        .forEach(this::addPoints);
  }

  synchronized void update() {
    shown.forEach(
        (node, point) -> {
          double value = terminals.read(point);
          node.setValue(Double.isNaN(value) ? NO_VALUE : new DataValue(Variant.ofDouble(value)));
        });
  }

  synchronized void offer(OpcUaAddress address, Payload forecast) {
    if (forecast instanceof Payload.Document document) {
      hold(address.node(), Variant.ofString(new String(document.bytes(), StandardCharsets.UTF_8)));
    } else if (forecast instanceof Payload.Block block) {
      double start = (double) block.start().getEpochSecond();
      DoubleStream values = Arrays.stream(block.values());
      address
          .timing()
          .ifPresentOrElse(
              timing -> {
                hold(timing.startNode(), Variant.ofDouble(0));
                hold(address.node(), array(resampled(block, timing.step())));
                hold(timing.startNode(), Variant.ofDouble(start));
              },
              () ->
                  hold(
                      address.node(),
                      array(
                          DoubleStream.concat(
                              DoubleStream.of(start, (double) block.step().toSeconds()), values))));
    }
  }

  @Override
  public AddressSpaceFilter getFilter() {
    return SimpleAddressSpaceFilter.create(getNodeManager()::containsNode);
  }

  /** Ahead of Milo's own, which would claim every node in namespaces 0 and 1. */
  @Override
  protected void registerWithComposite(AddressSpaceComposite composite) {
    composite.registerFirst(this);
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    sampling.onDataItemsCreated(items);
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {
    sampling.onDataItemsModified(items);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    sampling.onDataItemsDeleted(items);
  }

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {
    sampling.onMonitoringModeChanged(items);
  }

  private void addPoints(NodeId id, List<Point> sharing) {
    List<Point> written = sharing.stream().filter(point -> point.role().isWritten()).toList();
    Point first = written.isEmpty() ? sharing.get(0) : written.get(0);
    UaVariableNode node =
        add(
            id,
            first.asset() + "." + first.name(),
            written.isEmpty() ? AccessLevel.READ_ONLY : AccessLevel.READ_WRITE);
    node.getFilterChain()
        .addLast(
            new AttributeFilter() {
              @Override
              public void writeAttribute(
                  AttributeFilterContext context, AttributeId attribute, @Nullable Object data)
                  throws UaException {
                if (!(data instanceof DataValue given
                    && given.value().value() instanceof Double value
                    && Double.isFinite(value))) {
                  throw new UaException(StatusCodes.Bad_OutOfRange);
                }
                written.forEach(point -> terminals.write(point, value));
                context.writeAttribute(attribute, data);
              }
            });
    shown.put(node, first);
  }

  private void hold(ExpandedNodeId name, Variant value) {
    NodeId id = resolve(name);
    UaVariableNode node =
        getNodeManager().get(id) instanceof UaVariableNode known
            ? known
            : add(id, id.getIdentifier().toString(), AccessLevel.READ_ONLY);
    node.setDataType(value.value() instanceof String ? NodeIds.String : NodeIds.Double);
    node.setValueRank(
        value.value() instanceof Double[] ? ValueRanks.OneDimension : ValueRanks.Scalar);
    node.setValue(new DataValue(value));
  }

  private UaVariableNode add(NodeId id, String name, Set<AccessLevel> access) {
    UaVariableNode node =
        new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
            .setNodeId(id)
            .setBrowseName(new QualifiedName(id.getNamespaceIndex(), name))
            .setDisplayName(LocalizedText.english(name))
            .setTypeDefinition(NodeIds.BaseDataVariableType)
            .setDataType(NodeIds.Double)
            .setValue(NO_VALUE)
            .setAccessLevel(access)
            .setUserAccessLevel(access)
            .buildAndAdd();
    node.addReference(
        new Reference(id, NodeIds.Organizes, NodeIds.ObjectsFolder.expanded(), false));
    return node;
  }

  /** Gives the server the namespace that a name needs. */
  private NodeId resolve(ExpandedNodeId name) {
    NamespaceTable namespaces = getServer().getNamespaceTable();
    if (name.isAbsolute()) {
      namespaces.add(name.getNamespaceUri());
    } else {
      int wanted = Objects.requireNonNull(name.getNamespaceIndex()).intValue();
      for (int index = namespaces.toArray().length; index <= wanted; index++) {
        namespaces.add("urn:wolfwatt:simulator:" + index);
      }
    }
    return name.toNodeId(namespaces).orElseThrow();
  }

  /** The array's step is the site file's, whatever the step of the simulator's data. */
  private static DoubleStream resampled(Payload.Block block, Duration step) {
    long count = block.step().multipliedBy(block.values().length).dividedBy(step);
    return LongStream.range(0, count)
        .mapToDouble(i -> block.values()[(int) step.multipliedBy(i).dividedBy(block.step())]);
  }

  private static Variant array(DoubleStream values) {
    return Variant.of(values.boxed().toArray(Double[]::new));
  }

  private static ExpandedNodeId name(Point point) {
    return ((OpcUaAddress) point.address()).node();
  }
}
