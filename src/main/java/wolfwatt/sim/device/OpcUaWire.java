package wolfwatt.sim.device;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.stack.transport.server.OpcServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfigBuilder;

/** The simulator's sockets, and whatever is wrong with them. */
@SuppressWarnings("FutureReturnValueIgnored") // Netty reports to listeners.
final class OpcUaWire implements AutoCloseable {
  private static final int HEADER_BYTES = 8;

  private final InetSocketAddress address;
  private final ServerSocket reservation = new ServerSocket();
  private final EventLoopGroup network =
      new NioEventLoopGroup(1, new DefaultThreadFactory("sim-opcua-network", true));

  /** Milo still hands it work while it shuts down, which is then dropped without complaint. */
  private final ExecutorService executor =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          1,
          TimeUnit.MINUTES,
          new SynchronousQueue<>(),
          new DefaultThreadFactory("sim-opcua", true),
          new ThreadPoolExecutor.DiscardPolicy());

  private final ChannelGroup clients = new DefaultChannelGroup(network.next());
  private volatile LinkCondition condition = LinkCondition.HEALTHY;

  /** Holds the port from now on, because a server must know its address before it is built. */
  OpcUaWire(InetSocketAddress wanted) throws IOException {
    try {
      reservation.bind(wanted);
    } catch (IOException e) {
      close();
      throw new IOException(
          "cannot serve OPC UA on "
              + wanted.getHostString()
              + ":"
              + wanted.getPort()
              + ": "
              + e.getMessage(),
          e);
    }
    address = new InetSocketAddress(wanted.getAddress(), reservation.getLocalPort());
  }

  int port() {
    return address.getPort();
  }

  ExecutorService executor() {
    return executor;
  }

  /** Hands the port over to Milo. */
  OpcServerTransport transport() {
    release();
    return new OpcTcpServerTransport(
        new OpcTcpServerTransportConfigBuilder()
            .setEventLoop(network)
            .setExecutor(executor)
            .setChannelPipelineCustomizer(this::accept)
            .build());
  }

  void impair(LinkCondition next) {
    condition = next;
    if (next.kind() == LinkCondition.Kind.DOWN) {
      clients.close().awaitUninterruptibly();
    }
  }

  @Override
  public void close() {
    release();
    network.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    executor.shutdown();
  }

  private void release() {
    try {
      reservation.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void accept(ChannelPipeline pipeline) {
    clients.add(pipeline.channel());
    pipeline.addFirst(new Trouble());
    if (condition.kind() == LinkCondition.Kind.DOWN) {
      pipeline.close();
    }
  }

  /** Delays or spoils one client's replies, and keeps them in order. */
  private final class Trouble extends ChannelDuplexHandler {
    private int held;
    private long lastDueNanos;

    @Override
    public void write(ChannelHandlerContext context, Object reply, ChannelPromise sent) {
      LinkCondition now = condition;
      if (now.kind() == LinkCondition.Kind.GARBLED && reply instanceof ByteBuf bytes) {
        // The header is spared, so that a client sees a whole message and need not wait for more.
        for (int i = bytes.readerIndex() + HEADER_BYTES; i < bytes.writerIndex(); i++) {
          bytes.setByte(i, ~bytes.getByte(i));
        }
      }
      long delayNanos = now.kind() == LinkCondition.Kind.SLOW ? now.delay().toNanos() : 0;
      if (delayNanos == 0 && held == 0) {
        context.write(reply, sent);
        return;
      }
      long nanos = System.nanoTime();
      long waitNanos =
          held == 0 ? delayNanos : Math.max(delayNanos, lastDueNanos - nanos + 1_000_000);
      lastDueNanos = nanos + waitNanos;
      held++;

      context
          .executor()
          .schedule(
              () -> {
                held--;
                return context.writeAndFlush(reply, sent);
              },
              waitNanos,
              TimeUnit.NANOSECONDS);
    }
  }
}
