package wolfwatt.field.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaServiceFaultException;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSecureChannelRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.util.Unit;
import org.eclipse.milo.opcua.stack.transport.client.AbstractUascClientTransport;
import org.eclipse.milo.opcua.stack.transport.client.ClientApplicationContext;
import org.eclipse.milo.opcua.stack.transport.client.OpcClientTransportConfig;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfig;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfigBuilder;
import org.eclipse.milo.opcua.stack.transport.client.uasc.ClientSecureChannel;
import org.eclipse.milo.opcua.stack.transport.client.uasc.InboundUascResponseHandler.DelegatingUascResponseHandler;
import org.eclipse.milo.opcua.stack.transport.client.uasc.UascClientAcknowledgeHandler;
import org.jspecify.annotations.Nullable;

/**
 * One TCP connection, which is never made again.
 *
 * <p>Milo's own transport reconnects, and then sends whatever was asked of it meanwhile, even a
 * write that timed out long ago. Here a request goes out at once or fails for good.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Netty reports to listeners.
final class SingleUseTransport extends AbstractUascClientTransport {
  // All links share two threads, where Milo's defaults would grow with cores and requests.
  private static final EventLoopGroup NETWORK =
      new NioEventLoopGroup(1, new DefaultThreadFactory("opcua-network", true));
  private static final ScheduledExecutorService CALLBACKS =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("opcua-callbacks", true));

  private final OpcUaEndpoint endpoint;
  private final OpcTcpClientTransportConfig settings;
  private final CompletableFuture<Unit> aborted = new CompletableFuture<>();
  private volatile @Nullable Channel open;

  SingleUseTransport(OpcUaEndpoint endpoint, Duration handshakeTimeout) {
    this(
        endpoint,
        new OpcTcpClientTransportConfigBuilder()
            .setEventLoop(NETWORK)
            .setExecutor(CALLBACKS)
            .setScheduledExecutor(CALLBACKS)
            .setAcknowledgeTimeout(uint(handshakeTimeout.toMillis()))
            .build());
  }

  private SingleUseTransport(OpcUaEndpoint endpoint, OpcTcpClientTransportConfig settings) {
    super(settings);
    this.endpoint = endpoint;
    this.settings = settings;
  }

  /** Dials the site file's address: the one that a server gives for itself often leads nowhere. */
  @Override
  public CompletableFuture<Unit> connect(ClientApplicationContext application) {
    // Resolved here, so that a slow name server holds up this link and not the shared thread.
    InetSocketAddress address =
        new InetSocketAddress(endpoint.url().getHost(), endpoint.url().getPort());
    if (address.isUnresolved()) {
      return CompletableFuture.failedFuture(
          new UaException(
              StatusCodes.Bad_ConnectionRejected, "unknown host " + address.getHostString()));
    }
    CompletableFuture<ClientSecureChannel> handshake = new CompletableFuture<>();
    ChannelFuture dialled =
        new Bootstrap()
            .group(NETWORK)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) endpoint.timeout().toMillis())
            .option(ChannelOption.TCP_NODELAY, true)
            // Closing then discards unsent bytes, which the kernel would otherwise go on sending.
            .option(ChannelOption.SO_LINGER, 0)
            .handler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    channel
                        .pipeline()
                        .addLast(
                            new GivingUp(),
                            new DelegatingUascResponseHandler(SingleUseTransport.this),
                            new UascClientAcknowledgeHandler(
                                settings, application, requestId::getAndIncrement, handshake));
                  }
                })
            .connect(address);
    Channel channel = dialled.channel();
    dialled.addListener(
        attempt -> {
          if (attempt.isSuccess()) {
            channel.closeFuture().addListener(ended -> handshake.completeExceptionally(closed()));
          } else {
            handshake.completeExceptionally(
                new UaException(
                    StatusCodes.Bad_ConnectionRejected,
                    String.valueOf(attempt.cause().getMessage())));
          }
        });
    aborted.thenRun(channel::close);
    return handshake.thenApply(
        secured -> {
          open = channel;
          return Unit.VALUE;
        });
  }

  @Override
  public CompletableFuture<Unit> disconnect() {
    abort();
    return aborted;
  }

  @Override
  public OpcClientTransportConfig getConfig() {
    return settings;
  }

  @Override
  protected CompletableFuture<Channel> getChannel() {
    return isOpen()
        ? CompletableFuture.completedFuture(open)
        : CompletableFuture.failedFuture(closed());
  }

  boolean isOpen() {
    Channel channel = open;
    return channel != null && channel.isActive() && !aborted.isDone();
  }

  /** Tells the server that the secure channel is finished, as a courtesy before {@link #abort}. */
  void takeLeave() {
    Channel channel = open;
    if (channel != null && isOpen()) {
      channel
          .pipeline()
          .fireUserEventTriggered(
              new CloseSecureChannelRequest(header(NodeId.NULL_VALUE, Duration.ZERO)));
    }
  }

  /** Repeats a task for as long as the connection lasts. */
  void whileOpen(Duration period, Runnable task) {
    Future<?> repeating =
        CALLBACKS.scheduleWithFixedDelay(
            task, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    aborted.thenRun(() -> repeating.cancel(false));
  }

  <T> T call(Class<T> replyType, UaRequestMessageType request, Duration timeout)
      throws UaException {
    UaResponseMessageType reply = await(sendRequestMessage(request), timeout);
    if (!replyType.isInstance(reply)) {
      abort();
      throw new UaException(StatusCodes.Bad_UnknownResponse, "the reply is to another request");
    }
    return replyType.cast(reply);
  }

  void abort() {
    aborted.complete(Unit.VALUE);
  }

  static RequestHeader header(NodeId token, Duration timeout) {
    return new RequestHeader(
        token, DateTime.now(), uint(0), uint(0), null, uint(timeout.toMillis()), null);
  }

  /**
   * Waits for a reply. Without one, whatever is still on its way is cut off with the connection.
   */
  <T> T await(Future<T> reply, Duration timeout) throws UaException {
    try {
      return reply.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      UaException failure =
          UaException.extract(e)
              .orElseGet(
                  () ->
                      e.getCause() instanceof IOException
                          ? closed()
                          : new UaException(StatusCodes.Bad_DecodingError, e));
      if (!(failure instanceof UaServiceFaultException)) {
        abort();
      }
      throw failure;
    } catch (TimeoutException e) {
      abort();
      throw new UaException(StatusCodes.Bad_Timeout, e);
    } catch (InterruptedException e) {
      abort();
      Thread.currentThread().interrupt();
      throw closed();
    }
  }

  private static UaException closed() {
    return new UaException(StatusCodes.Bad_ConnectionClosed);
  }

  /** Milo hangs up on a reply that it cannot decode, which would look like a server gone away. */
  private final class GivingUp extends ChannelDuplexHandler {
    @Override
    public void close(ChannelHandlerContext context, ChannelPromise done) {
      if (!aborted.isDone()) {
        handleChannelError(
            new UaException(StatusCodes.Bad_DecodingError, "the reply made no sense"));
      }
      context.close(done);
    }
  }
}
