package wolfwatt.cli;

import picocli.CommandLine.Command;

@Command(name = "sim")
final class SimCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
