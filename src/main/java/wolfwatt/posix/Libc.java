package wolfwatt.posix;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/** The C library, which is loaded only when one of its functions is first asked for. */
public final class Libc {
  private Libc() {}

  public static Function function(String name) {
    // JNA would unpack itself under the home directory, and run ldconfig to find libraries.
    System.getProperties().putIfAbsent("jna.tmpdir", System.getProperty("java.io.tmpdir"));
    System.getProperties().putIfAbsent("jna.platform.library.path", "");
    return NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction(name);
  }
}
