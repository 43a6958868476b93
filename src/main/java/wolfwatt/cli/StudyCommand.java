package wolfwatt.cli;

import picocli.CommandLine.Command;

@Command(name = "study")
final class StudyCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
