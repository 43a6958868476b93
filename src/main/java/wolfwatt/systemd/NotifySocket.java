package wolfwatt.systemd;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.posix.Libc;

/**
 * The sending end of systemd's notification socket. It is a Unix datagram socket, which Java cannot
 * open, so this calls the C library. It stays open as long as the process lives.
 */
final class NotifySocket implements Notifier.Channel {
  private static final Logger LOG = LoggerFactory.getLogger(NotifySocket.class);
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int MSG_DONTWAIT = 0x40;

  private final String name;
  private final byte[] address;
  private final Function sendTo;
  private final int descriptor;
  private boolean failing;

  /** A name that begins with {@code @} is an abstract one; any other is a path. */
  NotifySocket(String name) {
    this.name = name;
    address = address(name);
    sendTo = Libc.function("sendto");
    descriptor = Libc.function("socket").invokeInt(new Object[] {(int) AF_UNIX, SOCK_DGRAM, 0});
  }

  @Override
  public boolean send(String message) {
    byte[] bytes = message.getBytes(StandardCharsets.UTF_8);
    Object[] arguments = {
      descriptor, bytes, new NativeLong(bytes.length), MSG_DONTWAIT, address, address.length
    };
    boolean sent = sendTo.invokeInt(arguments) >= 0;
    if (!sent && !failing) {
      int errno = Native.getLastError();
      LOG.warn("systemd cannot be notified at {} (errno {})", name, errno);
    }
    failing = !sent;
    return sent;
  }

  /** A {@code struct sockaddr_un}, no longer than its name, as an abstract name needs it. */
  private static byte[] address(String name) {
    byte[] path = name.replaceFirst("^@", "\0").getBytes(StandardCharsets.UTF_8);
    return ByteBuffer.allocate(Short.BYTES + path.length)
        .order(ByteOrder.nativeOrder())
        .putShort(AF_UNIX)
        .put(path)
        .array();
  }
}
