package wolfwatt.cli;

import picocli.CommandLine.Command;

@Command(name = "run")
final class RunCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
