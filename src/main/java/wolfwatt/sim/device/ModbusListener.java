package wolfwatt.sim.device;

import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.io.ModbusRTUTCPTransport;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransport;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.net.AbstractModbusListener;
import com.ghgande.j2mod.modbus.procimg.ProcessImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.field.modbus.ModbusLine;
import wolfwatt.sim.device.LinkCondition.Kind;

/**
 * A j2mod slave for all the units on one port. It accepts connections itself, because j2mod's own
 * listener can neither take a free port nor play a faulty link.
 */
final class ModbusListener extends AbstractModbusListener {
  private static final Logger LOG = LoggerFactory.getLogger(ModbusListener.class);
  private static final Map<ModbusLine, ModbusListener> RUNNING = new HashMap<>();
  private static final int BACKLOG = 50;

  private final ServerSocket server;
  private final ModbusLine.Network line;
  private final Map<Integer, ModbusDevice> devices = new ConcurrentHashMap<>();
  private final Set<Socket> clients = ConcurrentHashMap.newKeySet();

  private ModbusListener(ModbusLine.Network wanted) throws IOException {
    InetAddress host = InetAddress.getByName(wanted.host());
    server = new ServerSocket(wanted.port(), BACKLOG, host);
    line = new ModbusLine.Network(wanted.host(), server.getLocalPort(), wanted.rtu());
  }

  /** Puts a device on a line, whose listener starts with its first device. */
  static ModbusListener attach(ModbusLine.Network line, int unit, ModbusDevice device)
      throws IOException {
    synchronized (RUNNING) {
      ModbusListener listener = RUNNING.get(line);
      if (listener == null) {
        listener = new ModbusListener(line);
        RUNNING.put(listener.line, listener);
        start(listener);
      }
      if (listener.devices.putIfAbsent(unit, device) != null) {
        throw new IOException("another connection has the same unit");
      }
      return listener;
    }
  }

  void detach(int unit, ModbusDevice device) {
    synchronized (RUNNING) {
      if (devices.remove(unit, device) && devices.isEmpty()) {
        RUNNING.remove(line);
        stop();
      }
    }
  }

  ModbusLine.Network line() {
    return line;
  }

  /** A unit that is down is silent. Once all are, the port drops its clients too. */
  void dropClientsIfDown() {
    if (isDown()) {
      clients.forEach(ModbusListener::closeQuietly);
    }
  }

  @Override
  public @Nullable ProcessImage getProcessImage(int unit) {
    ModbusDevice device = devices.get(unit & 0xFF);
    return device == null ? null : device.processImage();
  }

  @Override
  public void run() {
    try {
      while (!server.isClosed()) {
        Socket client = server.accept();
        clients.add(client);
        start(() -> converse(client));
      }
    } catch (IOException e) {
      LOG.debug("{} stopped listening: {}", line.url(), e.toString());
    }
  }

  @Override
  public void stop() {
    closeQuietly(server);
    clients.forEach(ModbusListener::closeQuietly);
  }

  private void converse(Socket client) {
    try (client) {
      client.setTcpNoDelay(true);
      ModbusTCPTransport transport =
          line.rtu() ? new ModbusRTUTCPTransport(client) : new ModbusTCPTransport(client);
      transport.setTimeout(0);
      while (!isDown()) {
        reply(transport.readRequest(this), transport);
      }
    } catch (IOException | ModbusIOException | RuntimeException e) {
      LOG.debug("A client of {} left: {}", line.url(), e.toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      clients.remove(client);
    }
  }

  private void reply(ModbusRequest request, ModbusTCPTransport transport)
      throws ModbusIOException, InterruptedException {
    ModbusDevice device = devices.get(request.getUnitID() & 0xFF);
    if (device == null) {
      return;
    }
    LinkCondition condition = device.condition();
    if (condition.kind() == Kind.DOWN) {
      return;
    }
    ModbusResponse response = device.answer(request, this);
    if (condition.kind() == Kind.SLOW) {
      Thread.sleep(condition.delay().toMillis());
    } else if (condition.kind() == Kind.GARBLED) {
      response.setUnitID(~request.getUnitID() & 0xFF);
    }
    transport.writeResponse(response);
  }

  private boolean isDown() {
    return devices.values().stream().allMatch(device -> device.condition().kind() == Kind.DOWN);
  }

  private static void start(Runnable work) {
    Thread thread = new Thread(work, "modbus-simulator");
    thread.setDaemon(true);
    thread.start();
  }

  private static void closeQuietly(java.io.Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      LOG.debug("A socket did not close cleanly", e);
    }
  }
}
