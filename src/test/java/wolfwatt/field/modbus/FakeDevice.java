package wolfwatt.field.modbus;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A strict Modbus TCP device with holding registers only, which a test can make misbehave. */
final class FakeDevice implements AutoCloseable {
  record Request(int unit, int function, int start, int count) {}

  final Map<Integer, Integer> registers = new ConcurrentHashMap<>();
  final List<Request> requests = new CopyOnWriteArrayList<>();
  final Set<Integer> deadUnits = ConcurrentHashMap.newKeySet();
  final Set<Integer> unknownFunctions = ConcurrentHashMap.newKeySet();
  final AtomicInteger connections = new AtomicInteger();
  final AtomicInteger resets = new AtomicInteger();

  /** Changes each reply, header and all. */
  volatile UnaryOperator<byte[]> tamper = UnaryOperator.identity();

  volatile Consumer<Request> afterRequest = request -> {};

  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private volatile Socket client = new Socket();

  FakeDevice() throws IOException {
    Thread thread = new Thread(this::serveOneClientAtATime, "fake-device");
    thread.setDaemon(true);
    thread.start();
  }

  int port() {
    return server.getLocalPort();
  }

  ModbusEndpoint endpoint() {
    return Links.tcp(port(), 1, Links.PATIENT);
  }

  void set(int start, int... values) {
    for (int i = 0; i < values.length; i++) {
      registers.put(start + i, values[i] & 0xFFFF);
    }
  }

  List<Integer> get(int start, int count) {
    return IntStream.range(start, start + count).mapToObj(registers::get).toList();
  }

  List<Request> writes() {
    return requests.stream().filter(request -> request.function() > 4).toList();
  }

  void hangUp() throws IOException {
    client.close();
  }

  @Override
  public void close() throws IOException {
    server.close();
    hangUp();
  }

  private void serveOneClientAtATime() {
    while (!server.isClosed()) {
      try (Socket accepted = server.accept()) {
        client = accepted;
        connections.incrementAndGet();
        DataInputStream in = new DataInputStream(accepted.getInputStream());
        while (true) {
          short transaction = (short) (in.readInt() >> 16);
          ByteBuffer body = ByteBuffer.wrap(in.readNBytes(in.readUnsignedShort()));
          accepted.getOutputStream().write(reply(transaction, body));
        }
      } catch (IOException e) {
        resets.addAndGet(
            e instanceof SocketException && String.valueOf(e.getMessage()).contains("reset")
                ? 1
                : 0);
      }
    }
  }

  private byte[] reply(short transaction, ByteBuffer body) {
    int function = body.get(1);
    Request request =
        new Request(
            body.get(0) & 0xFF, function, body.getChar(2), function == 6 ? 1 : body.getChar(4));
    requests.add(request);
    if (deadUnits.contains(request.unit())) {
      return new byte[0];
    }
    ByteBuffer reply = ByteBuffer.allocate(300).putShort(transaction).putInt(0).put(body.get(0));
    answer(request, body, reply);
    reply.putShort(4, (short) (reply.position() - 6));
    byte[] sent = tamper.apply(Arrays.copyOf(reply.array(), reply.position()));
    afterRequest.accept(request);
    return sent;
  }

  private void answer(Request request, ByteBuffer body, ByteBuffer reply) {
    int function = request.function();
    if (unknownFunctions.contains(function)) {
      reply.put((byte) (function | 0x80)).put((byte) 1);
    } else if (request.count() > 125 || get(request.start(), request.count()).contains(null)) {
      reply.put((byte) (function | 0x80)).put((byte) 2);
    } else if (function == 3) {
      reply.put((byte) function).put((byte) (2 * request.count()));
      get(request.start(), request.count()).forEach(value -> reply.putShort(value.shortValue()));
    } else {
      int first = function == 6 ? 4 : 7;
      set(
          request.start(),
          IntStream.range(0, request.count()).map(i -> body.getChar(first + 2 * i)).toArray());
      reply.put((byte) function).putInt(body.getInt(2));
    }
  }
}
