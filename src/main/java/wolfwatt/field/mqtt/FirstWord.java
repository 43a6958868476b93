package wolfwatt.field.mqtt;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Holds a connection's reads back until its first write.
 *
 * <p>Paho starts its reader, polls until it sees that running, and only then writes. If the other
 * end hangs up at once, the reader is gone before it is seen, and a thread polls for ever.
 */
final class FirstWord {
  /** Paho polls every 100 ms, and writes nothing at all to a socket that was closed meanwhile. */
  private static final long LONGEST_WAIT_MS = 2000;

  private final CountDownLatch spoken = new CountDownLatch(1);

  OutputStream noticedIn(OutputStream wire) {
    return new FilterOutputStream(wire) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        spoken.countDown();
        wire.write(bytes, offset, length);
      }
    };
  }

  InputStream awaitedBy(InputStream wire) {
    return new FilterInputStream(wire) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        try {
          if (!spoken.await(LONGEST_WAIT_MS, TimeUnit.MILLISECONDS)) {
            spoken.countDown();
          }
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException();
        }
        return wire.read(into, offset, length);
      }
    };
  }
}
