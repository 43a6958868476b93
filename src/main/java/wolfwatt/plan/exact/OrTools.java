package wolfwatt.plan.exact;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;

/** OR-Tools' native library, which is large and missing on some platforms. */
public final class OrTools {
  private static boolean loaded;

  private OrTools() {}

  /**
   * Loads the library, once. Call this before touching any other OR-Tools class.
   *
   * @throws UnavailableException if it cannot be loaded here
   */
  public static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Loader.loadNativeLibraries();
      // The loader swallows some failures; the first native call does not.
      MPSolver.infinity();
      loaded = true;
    } catch (LinkageError | RuntimeException e) {
      throw new UnavailableException(e);
    }
  }

  /** The library is not installed for this platform, or could not be unpacked. */
  public static final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private UnavailableException(Throwable cause) {
      super(
          "the exact solver is not available: the native library of OR-Tools for %s on %s is missing, or cannot be unpacked into %s and run from there"
              .formatted(
                  System.getProperty("os.name"),
                  System.getProperty("os.arch"),
                  System.getProperty("java.io.tmpdir")),
          cause);
    }
  }
}
