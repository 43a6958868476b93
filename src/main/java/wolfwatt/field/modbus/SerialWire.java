package wolfwatt.field.modbus;

import com.fazecast.jSerialComm.SerialPort;
import com.ghgande.j2mod.modbus.net.SerialConnection;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import wolfwatt.posix.Signals;

/** A serial port. Time that bytes spend on the line does not count against a deadline. */
final class SerialWire implements Wire {
  private static final int BITS_PER_BYTE = 11;
  private static final long SHORTEST_GAP_NANOS = 1_750_000;
  private static final long POLL_NANOS = 1_000_000;

  private final SerialConnection port;
  private final long byteNanos;
  private long lastByteAt = System.nanoTime();
  private long travelNanos;

  SerialWire(ModbusLine.Serial line, Duration timeout) throws IOException {
    Path device = Path.of(line.device());
    if (!Files.exists(device)) {
      throw new IOException("no such device");
    }
    if (!Files.isReadable(device) || !Files.isWritable(device)) {
      throw new IOException(
          "permission denied; add this user to the device's group, often dialout");
    }
    SerialParameters parameters = new SerialParameters();
    parameters.setPortName(device.toRealPath().toString());
    parameters.setBaudRate(line.baud());
    parameters.setDatabits(Byte.SIZE);
    parameters.setParity(line.parity().name().toLowerCase(Locale.ROOT));
    parameters.setStopbits(Integer.toString(line.stopBits()));
    parameters.setEncoding("rtu");
    parameters.setOpenDelay(0);
    byteNanos = TimeUnit.SECONDS.toNanos(BITS_PER_BYTE) / line.baud();
    port = new SerialConnection(parameters);
    try {
      // The library ignores SIGHUP as it loads, which would end reloading for good.
      Signals.keepingHangUp(SerialPort::getVersion);
      port.setTimeout((int) timeout.toMillis());
      port.open();
    } catch (IOException | RuntimeException e) {
      throw new IOException("it is no serial port, or another program is using it", e);
    } catch (LinkageError e) {
      throw new IOException(
          "the serial library did not load; it needs a temporary folder that allows programs", e);
    }
  }

  @Override
  public void send(byte[] bytes) throws IOException {
    // Frames are told apart by a silence of three and a half bytes.
    Pause.until(lastByteAt + Math.max(SHORTEST_GAP_NANOS, byteNanos * 7 / 2));
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw gone();
    }
    travelNanos = byteNanos * bytes.length;
  }

  @Override
  public void receive(byte[] buffer, int offset, int count, long deadline) throws IOException {
    travelNanos += byteNanos * count;
    while (waiting() < count) {
      if (System.nanoTime() - deadline > travelNanos || Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    System.arraycopy(take(count), 0, buffer, offset, count);
  }

  @Override
  public void drain() throws IOException {
    int count = waiting();
    if (count > 0) {
      take(count);
    }
  }

  @Override
  public void close() {
    port.close();
  }

  private byte[] take(int count) throws IOException {
    byte[] bytes = new byte[count];
    if (port.readBytes(bytes, count) != count) {
      throw gone();
    }
    lastByteAt = System.nanoTime();
    return bytes;
  }

  private int waiting() throws IOException {
    int count = port.bytesAvailable();
    if (count < 0 || !port.isOpen()) {
      throw gone();
    }
    return count;
  }

  private static IOException gone() {
    return new IOException("the serial port is gone");
  }
}
