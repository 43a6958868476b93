package wolfwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import wolfwatt.cli.Main;

/** A process that a test started, with its output in files. Closing it kills it. */
public final class Child implements AutoCloseable {
  private static final long PATIENCE_MINUTES = 5;

  private final Process process;
  private final Path out;
  private final Path err;

  private Child(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    out = Files.createTempFile(folder, "out", ".log");
    err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(Redirect.to(out.toFile()))
            .redirectError(Redirect.to(err.toFile()));
    builder.environment().remove("NOTIFY_SOCKET");
    builder.environment().putAll(environment);
    process = builder.start();
    process.getOutputStream().close();
  }

  /** Starts a command in {@code folder}. */
  public static Child start(Path folder, Map<String, String> environment, Object... command) {
    try {
      return new Child(folder, environment, Arrays.stream(command).map(String::valueOf).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts a command of Wolfwatt from the classes under test. */
  public static Child wolfwatt(Path folder, Map<String, String> environment, Object... arguments) {
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return start(folder, environment, Stream.concat(java, Stream.of(arguments)).toArray());
  }

  /** Runs a command that must succeed, and returns its standard output. */
  public static String run(Path folder, Object... command) {
    try (Child child = start(folder, Map.of(), command)) {
      return child.succeed();
    }
  }

  public String succeed() {
    assertThat(status()).withFailMessage(() -> out() + err()).isZero();
    return out();
  }

  /** Waits for the exit status. */
  public int status() {
    return process.onExit().orTimeout(PATIENCE_MINUTES, TimeUnit.MINUTES).join().exitValue();
  }

  public void signal(String name) {
    run(out.getParent(), "sh", "-c", "kill -" + name + " " + process.pid());
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public String out() {
    return read(out);
  }

  public String err() {
    return read(err);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    status();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
