package wolfwatt.cli;

import picocli.CommandLine.Command;

@Command(name = "backtest")
final class BacktestCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
