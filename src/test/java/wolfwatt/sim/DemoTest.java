package wolfwatt.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import wolfwatt.config.SiteFile;
import wolfwatt.plan.PlanStep;
import wolfwatt.series.Table;
import wolfwatt.sim.plant.Noise;
import wolfwatt.sim.plant.Weather;
import wolfwatt.status.Status;
import wolfwatt.web.HttpSettings;

class DemoTest {
  private final SiteFile file = PlantData.paperSite();
  private final Table day = PlantData.paperDay(file);
  private final Setting setting =
      Setting.calm(new Weather(day, new Noise(1, 1)), PlantData.start(day));

  @Test
  void forecastsArriveOverEveryProtocolAndStoppingEndsTheRun() throws InterruptedException {
    CountDownLatch stop = new CountDownLatch(1);
    Demo.Summary summary;
    try (Demo demo =
        new Demo(
            file, setting, Duration.ofMinutes(1), HttpSettings.loopback(0, Optional.empty()))) {
      summary = demo.run(Duration.ofHours(24), new Pace(1, stop), planned -> stop.countDown());
    }

    Status status = summary.status();
    PlanStep tenOClock = status.plan().orElseThrow().plan().steps().get(10);
    assertThat(summary.elapsed()).isEqualTo(Duration.ofMinutes(1));
    assertThat(status.sources()).hasSize(4).allMatch(source -> source.lastSuccess().isPresent());
    assertThat(tenOClock.loadKw()).as("over Modbus").isCloseTo(75, within(1.0));
    assertThat(tenOClock.renewablesKw().get("pv")).as("over OPC UA").isCloseTo(25, within(1.0));
    assertThat(tenOClock.buyPerKwh()).as("over MQTT").isCloseTo(4, within(0.01));
  }
}
