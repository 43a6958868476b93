package wolfwatt.posix;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.slf4j.LoggerFactory;

/**
 * Process signals. The JDK offers them only as {@code sun.misc.Signal}, which is supported but
 * draws a compiler warning that cannot be turned off; hence the reflection.
 */
public final class Signals {
  private static final int SIGHUP = 1;

  /** More than a {@code struct sigaction} takes on any system. All zeros is the default action. */
  private static final int ACTION_BYTES = 256;

  private Signals() {}

  /** Runs an action, on a thread of its own, at each signal such as {@code TERM}. */
  public static void on(String name, Runnable action) {
    handle(name, action);
  }

  /** Runs an action at each SIGHUP, even under {@code nohup}, where the JVM would decline to. */
  public static void onHangUp(Runnable action) {
    if (!handle("HUP", action)) {
      Libc.function("sigaction").invokeInt(new Object[] {SIGHUP, new byte[ACTION_BYTES], null});
      handle("HUP", action);
    }
  }

  /** Runs native code that changes what SIGHUP does to the whole process, and changes it back. */
  public static synchronized void keepingHangUp(Runnable nativeCode) {
    if (Platform.isWindows()) {
      nativeCode.run();
      return;
    }
    Function sigaction = Libc.function("sigaction");
    byte[] before = new byte[ACTION_BYTES];
    sigaction.invokeInt(new Object[] {SIGHUP, null, before});
    try {
      nativeCode.run();
    } finally {
      sigaction.invokeInt(new Object[] {SIGHUP, before, null});
    }
  }

  /** Returns false if the process was started with the signal ignored. */
  private static boolean handle(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      var run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      Object before =
          signal
              .getMethod("handle", signal, handler)
              .invoke(
                  null,
                  signal.getConstructor(String.class).newInstance(name),
                  MethodHandleProxies.asInterfaceInstance(
                      handler, MethodHandles.dropArguments(run, 0, signal)));
      return !handler.getField("SIG_IGN").get(null).equals(before);
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(Signals.class).warn("SIG{} cannot be handled on this system", name);
      return true;
    }
  }
}
