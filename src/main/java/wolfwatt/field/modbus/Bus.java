package wolfwatt.field.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;
import wolfwatt.field.modbus.Framing.Frame;

/** The one connection that all units on a line share. It carries one request at a time. */
final class Bus {
  private static final Map<ModbusLine, Bus> IN_USE = new HashMap<>();
  private static final int QUEUE_TIMEOUTS = 4;
  private static final int ERROR_FLAG = 0x80;
  private static final Set<Integer> GATEWAY_ERRORS = Set.of(10, 11);

  private final ModbusLine line;
  private final Framing framing;
  private final ReentrantLock lock = new ReentrantLock(true);
  private final Turns turns = new Turns();
  private final Set<Integer> polled = new HashSet<>();
  private final Map<Integer, Long> unansweredAt = new HashMap<>();
  private final AtomicLong connections = new AtomicLong();
  private volatile @Nullable Wire wire;
  private volatile boolean closed;
  private int users;
  private int transaction;
  private long quietSince = System.nanoTime();

  private Bus(ModbusLine line) {
    this.line = line;
    this.framing = line.rtu() ? Framing.RTU : Framing.TCP;
  }

  static Bus join(ModbusLine line) {
    synchronized (IN_USE) {
      Bus bus = IN_USE.computeIfAbsent(line, Bus::new);
      bus.users++;
      return bus;
    }
  }

  void leave() {
    synchronized (IN_USE) {
      if (--users == 0) {
        IN_USE.remove(line);
        closed = true;
        disconnect();
      }
    }
  }

  long connections() {
    return connections.get();
  }

  /**
   * Sends a request, and returns the unit's own reply, which may report an error.
   *
   * @param patient whether even a silent unit gets its whole time-out, every time
   */
  Frame exchange(ModbusEndpoint to, ModbusRequest request, boolean patient) throws LinkException {
    long timeout = to.timeout().toNanos();
    awaitLine(timeout);
    try {
      long allowance = patient ? timeout : allowance(to.unit(), request, timeout);
      if (allowance == 0) {
        throw silence(to);
      }
      return attempt(to, request, allowance);
    } finally {
      lock.unlock();
    }
  }

  private long allowance(int unit, ModbusRequest request, long timeoutNanos) {
    long now = System.nanoTime();
    if (isRead(request)) {
      polled.add(unit);
      // RTU cannot tell a late reply from the next one, so it is given time to come and be drained.
      Long asked = unansweredAt.get(unit);
      if (line.rtu() && asked != null && now - asked < 2 * timeoutNanos) {
        return 0;
      }
    } else if (polled.contains(unit) && turns.isSilent(unit) && turns.othersAnswer(unit, now)) {
      // An unanswered write costs everyone the connection, so polls find out when the unit is back.
      return 0;
    }
    return turns.allowance(unit, timeoutNanos, now);
  }

  private Frame attempt(ModbusEndpoint to, ModbusRequest request, long allowance)
      throws LinkException {
    boolean reused = wire != null;
    Wire open = connect(to.timeout());
    try {
      Pause.until(quietSince + to.dialect().pause().toNanos());
      return converse(open, to, request, allowance);
    } catch (ProtocolException e) {
      resynchronise();
      throw new LinkException(Quality.MALFORMED, causeOf(e));
    } catch (IOException e) {
      disconnect();
      // Many devices hang up on an idle client. Only a read is safe to repeat.
      if (reused && isRead(request)) {
        return attempt(to, request, allowance);
      }
      throw new LinkException(Quality.UNREACHABLE, "lost " + line.url() + ": " + causeOf(e));
    } finally {
      quietSince = System.nanoTime();
    }
  }

  private Frame converse(Wire open, ModbusEndpoint to, ModbusRequest request, long allowance)
      throws IOException, LinkException {
    transaction = line.rtu() ? 0 : (transaction + 1) & 0xFFFF;
    framing.send(open, transaction, to.unit(), request);
    long sentAt = System.nanoTime();
    Optional<Frame> reply = awaitReply(open, to.unit(), sentAt + allowance);
    long now = System.nanoTime();
    if (reply.isPresent() && !isGatewayError(reply.get())) {
      turns.answered(to.unit(), now - sentAt, now);
      return reply.get();
    }
    unansweredAt.put(to.unit(), sentAt);
    turns.failed(to.unit(), now - sentAt, allowance == to.timeout().toNanos(), now);
    // The connection itself may be dead, and a write must not be left waiting in it.
    if (reply.isEmpty() && (!isRead(request) || !turns.othersAnswer(to.unit(), now))) {
      resynchronise();
    }
    throw silence(to);
  }

  private Optional<Frame> awaitReply(Wire open, int unit, long deadline) throws IOException {
    do {
      Frame frame = framing.receive(open, deadline).orElse(null);
      if (frame == null) {
        break;
      }
      if (frame.transaction() == transaction && frame.unit() == unit) {
        return Optional.of(frame);
      }
      if (frame.transaction() == transaction && !(line.rtu() && turns.isSilent(frame.unit()))) {
        throw new ProtocolException("unit " + frame.unit() + " answered a request to unit " + unit);
      }
      if (!isGatewayError(frame)) {
        turns.answeredLate(frame.unit(), System.nanoTime());
      }
    } while (deadline - System.nanoTime() > 0);
    return Optional.empty();
  }

  private void awaitLine(long timeoutNanos) throws LinkException {
    try {
      if (!lock.tryLock(QUEUE_TIMEOUTS * timeoutNanos, TimeUnit.NANOSECONDS)) {
        throw new LinkException(Quality.TIMEOUT, "other units keep " + line.url() + " busy");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new LinkException(Quality.UNREACHABLE, "interrupted");
    }
  }

  private Wire connect(Duration timeout) throws LinkException {
    Wire open = wire;
    if (open == null && !closed) {
      try {
        open =
            line instanceof ModbusLine.Network network
                ? new SocketWire(network, timeout)
                : new SerialWire((ModbusLine.Serial) line, timeout);
      } catch (IOException e) {
        throw new LinkException(
            Quality.UNREACHABLE, "cannot open " + line.url() + ": " + causeOf(e));
      }
      wire = open;
      connections.incrementAndGet();
    }
    if (open == null || closed) {
      disconnect();
      throw new LinkException(Quality.UNREACHABLE, "the link is closed");
    }
    return open;
  }

  /** A serial line queues nothing, and is drained before each request anyway. */
  private void resynchronise() {
    if (line instanceof ModbusLine.Network) {
      disconnect();
    }
  }

  private void disconnect() {
    Wire open = wire;
    wire = null;
    if (open != null) {
      open.close();
    }
  }

  private static boolean isRead(ModbusRequest request) {
    return request.getFunctionCode() <= Modbus.READ_INPUT_REGISTERS;
  }

  private static boolean isGatewayError(Frame reply) {
    return reply.function() >= ERROR_FLAG && GATEWAY_ERRORS.contains((int) reply.data()[0]);
  }

  private static String causeOf(IOException e) {
    return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
  }

  private static LinkException silence(ModbusEndpoint to) {
    return new LinkException(
        Quality.TIMEOUT,
        "no reply from "
            + to.describe()
            + "; check its power, the unit number and the line's settings");
  }
}
