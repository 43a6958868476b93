package wolfwatt.field.modbus;

import java.io.IOException;

/** An open stream of bytes to a device. */
interface Wire extends AutoCloseable {
  /** Returns once the bytes are on their way. */
  void send(byte[] bytes) throws IOException;

  /**
   * Fills a part of a buffer.
   *
   * @throws java.io.InterruptedIOException at the deadline, which is on {@link System#nanoTime}
   */
  void receive(byte[] buffer, int offset, int count, long deadline) throws IOException;

  /** Throws away whatever has arrived unasked. */
  void drain() throws IOException;

  /** Closes at once. What has not been delivered yet never will be. */
  @Override
  void close();
}
