package wolfwatt.field.modbus;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A TCP connection. */
final class SocketWire implements Wire {
  private static final Logger LOG = LoggerFactory.getLogger(SocketWire.class);

  private final Socket socket = new Socket();
  private final InputStream input;

  SocketWire(ModbusLine.Network line, Duration timeout) throws IOException {
    try {
      InetSocketAddress address = new InetSocketAddress(line.host(), line.port());
      if (address.isUnresolved()) {
        throw new UnknownHostException("no such host");
      }
      socket.setTcpNoDelay(true);
      // A graceful close would go on resending a setpoint after we have given it up.
      socket.setSoLinger(true, 0);
      socket.connect(address, (int) timeout.toMillis());
      input = new BufferedInputStream(socket.getInputStream(), 512);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  @Override
  public void send(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  @Override
  public void receive(byte[] buffer, int offset, int count, long deadline) throws IOException {
    int done = 0;
    while (done < count) {
      long leftMillis = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
      if (leftMillis <= 0 && input.available() == 0) {
        throw new InterruptedIOException();
      }
      socket.setSoTimeout((int) Math.max(1, leftMillis));
      int read = input.read(buffer, offset + done, count - done);
      if (read < 0) {
        throw new EOFException("closed by the device, which may take only one client at a time");
      }
      done += read;
    }
  }

  @Override
  public void drain() throws IOException {
    input.skipNBytes(input.available());
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      LOG.debug("A socket did not close cleanly", e);
    }
  }
}
