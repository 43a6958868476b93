package wolfwatt.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import wolfwatt.status.LogEntry;
import wolfwatt.store.StateReader;

@Command(
    name = "log",
    description = "Shows the daemon's record of plans, commands, alarms and overrides.")
final class LogCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private StateOption state;

  @Option(names = "--last", paramLabel = "N", description = "How many entries. Default: 100.")
  private int count = 100;

  @Option(names = "--no-commands", description = "Leaves the setpoints out.")
  private boolean withoutCommands;

  @Override
  public void run() {
    TextTable table = new TextTable(List.of("time", "kind", "what happened"));
    try (StateReader reader = StateReader.inspect(state.directory())) {
      for (LogEntry entry : reader.log(Math.max(0, count), !withoutCommands)) {
        table.add(List.of(entry.time().toString(), entry.kind().key(), entry.text()));
      }
    }
    table.print(spec.commandLine().getOut());
  }
}
