package wolfwatt.cli;

import picocli.CommandLine.Command;

@Command(name = "hil")
final class HilCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
