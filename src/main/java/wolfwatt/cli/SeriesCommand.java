package wolfwatt.cli;

import picocli.CommandLine.Command;

@Command(name = "series")
final class SeriesCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
