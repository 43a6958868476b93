package wolfwatt.field.mqtt;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * A broker's packets, with any oversized payload passed over unread. Paho would allocate up to 256
 * MB for one, and were it retained, would do so again after every restart.
 */
final class BoundedPackets extends InputStream {
  private static final int MAX_BYTES = 4 * 1024 * 1024;
  private static final int PUBLISH = 3;
  private static final int QOS_BITS = 0b110;
  private static final byte[] STAND_IN =
      "a message over the limit of 4 MiB".getBytes(StandardCharsets.UTF_8);

  private final DataInputStream wire;
  private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

  BoundedPackets(InputStream wire) {
    this.wire = new DataInputStream(new BufferedInputStream(wire));
  }

  @Override
  public int read() throws IOException {
    return current().read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : current().read(into, offset, length);
  }

  private ByteArrayInputStream current() throws IOException {
    if (packet.available() == 0) {
      int header = wire.readUnsignedByte();
      int length = readLength();
      packet =
          new ByteArrayInputStream(
              frame(header, length <= MAX_BYTES ? readBytes(length) : shortened(header, length)));
    }
    return packet;
  }

  /** Keeps the topic and the packet id, so that the message is still acknowledged. */
  private byte[] shortened(int header, int length) throws IOException {
    if (header >> 4 != PUBLISH) {
      throw new IOException("the reply is not MQTT");
    }
    int topicBytes = wire.readUnsignedShort();
    byte[] kept = readBytes(topicBytes + ((header & QOS_BITS) == 0 ? 0 : Short.BYTES));
    wire.skipNBytes(length - Short.BYTES - kept.length);
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    new DataOutputStream(body).writeShort(topicBytes);
    body.writeBytes(kept);
    body.writeBytes(STAND_IN);
    return body.toByteArray();
  }

  private byte[] readBytes(int count) throws IOException {
    byte[] bytes = new byte[count];
    wire.readFully(bytes);
    return bytes;
  }

  /** Seven bits a byte, lowest first, in up to four bytes. */
  private int readLength() throws IOException {
    int length = 0;
    for (int shift = 0; shift < 28; shift += 7) {
      int next = wire.readUnsignedByte();
      length |= (next & 0x7F) << shift;
      if (next < 0x80) {
        return length;
      }
    }
    throw new IOException("the reply is not MQTT");
  }

  private static byte[] frame(int header, byte[] body) {
    ByteArrayOutputStream packet = new ByteArrayOutputStream(body.length + 5);
    packet.write(header);
    int rest = body.length;
    for (; rest >= 0x80; rest >>= 7) {
      packet.write(rest | 0x80);
    }
    packet.write(rest);
    packet.writeBytes(body);
    return packet.toByteArray();
  }
}
