package wolfwatt.cli;

import picocli.CommandLine.Command;

@Command(name = "probe")
final class ProbeCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
