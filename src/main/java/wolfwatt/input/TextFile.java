package wolfwatt.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Turns bytes into text, whichever way an editor or spreadsheet saved them. */
public final class TextFile {
  private static final Charset WINDOWS_LATIN = Charset.forName("windows-1252");
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextFile() {}

  /** Reads a file, refusing one of more than {@code maxBytes} before it fills the heap. */
  public static byte[] readBytes(Path file, int maxBytes) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = Files.size(file) > maxBytes ? null : in.readNBytes(maxBytes + 1);
      if (bytes == null || bytes.length > maxBytes) {
        throw new BadInputException(
            file.toString(), "is larger than the limit of " + maxBytes / 1024 + " KiB");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new BadInputException(file.toString(), "no such file");
    } catch (AccessDeniedException e) {
      throw new BadInputException(file.toString(), "permission denied");
    } catch (IOException e) {
      throw new BadInputException(file.toString(), "cannot be read: " + e.getMessage());
    }
  }

  public static String read(Path file, int maxBytes) {
    return decode(readBytes(file, maxBytes));
  }

  /** Decodes UTF-8, -16 or -32, else Windows-1252. The text has no mark and ends lines in LF. */
  public static String decode(byte[] bytes) {
    String text =
        wideCharset(bytes).map(wide -> new String(bytes, wide)).orElseGet(() -> narrow(bytes));
    while (text.startsWith(BYTE_ORDER_MARK)) {
      text = text.substring(1);
    }
    return text.indexOf('\r') < 0 ? text : text.replaceAll("\r+\n|\r", "\n");
  }

  private static String narrow(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, WINDOWS_LATIN);
    }
  }

  /** Without a mark, the zero bytes of the first character, which is ASCII, tell the encoding. */
  private static Optional<Charset> wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return Optional.empty();
    }
    int first = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (first == 0) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (first == 0xFFFE || bytes[1] == 0) {
      boolean fourBytes = bytes[2] == 0 && bytes[3] == 0;
      return Optional.of(fourBytes ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE);
    }
    return first == 0xFEFF || bytes[0] == 0
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }
}
