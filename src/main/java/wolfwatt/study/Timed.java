package wolfwatt.study;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.Supplier;

/** A result with the CPU time that it took, which other work on the machine hardly changes. */
record Timed<T>(T value, double cpuMs) {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  static <T> Timed<T> of(Supplier<T> work) {
    long began = THREADS.getCurrentThreadCpuTime();
    T value = work.get();
    return new Timed<>(value, (THREADS.getCurrentThreadCpuTime() - began) / 1e6);
  }
}
