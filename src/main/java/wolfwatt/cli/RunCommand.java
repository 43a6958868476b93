package wolfwatt.cli;

import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import wolfwatt.config.SiteFile;
import wolfwatt.daemon.Daemon;
import wolfwatt.posix.Signals;
import wolfwatt.systemd.Notifier;

@Command(
    name = "run",
    description =
        "Runs the daemon. SIGHUP reloads the site file; SIGTERM leaves safe setpoints and stops.")
final class RunCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);
  private static final long REPORT_EVERY_MS = 1000;

  private enum Request {
    RELOAD,
    STOP
  }

  @Parameters(paramLabel = "SITE", description = "The site file.")
  private Path siteFile;

  @Mixin private StateOption state;

  @Override
  public Integer call() throws InterruptedException {
    BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
    Signals.onHangUp(() -> requests.add(Request.RELOAD));
    Signals.on("TERM", () -> requests.add(Request.STOP));
    Signals.on("INT", () -> requests.add(Request.STOP));
    SiteFile file = SiteFile.read(siteFile);
    file.warnings().forEach(warning -> LOG.warn("{}", warning));
    Notifier systemd = Notifier.fromEnvironment();
    try (Daemon daemon = Daemon.start(file, state.directory())) {
      Request request;
      while ((request = requests.poll(REPORT_EVERY_MS, TimeUnit.MILLISECONDS)) != Request.STOP) {
        if (request == Request.RELOAD) {
          systemd.reloading();
          daemon.reload();
        }
        systemd.report(daemon.status(), daemon.sinceLastCycle());
      }
      systemd.stopping();
    }
    return 0;
  }
}
