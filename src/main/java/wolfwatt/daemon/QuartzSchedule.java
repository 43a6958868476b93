package wolfwatt.daemon;

import java.time.Instant;
import java.util.Date;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.quartz.CronScheduleBuilder;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.Trigger;
import org.quartz.TriggerBuilder;
import org.quartz.TriggerKey;
import org.quartz.impl.StdSchedulerFactory;

/** The regular replans on the system's clock. The next cycle takes each up, with fresh readings. */
final class QuartzSchedule implements ReplanSchedule {
  private static final TriggerKey TRIGGER = TriggerKey.triggerKey("replan");

  /** Quartz keeps its schedulers by name, for the whole process. */
  private static final AtomicInteger INSTANCES = new AtomicInteger();

  private final String cron;
  private final Scheduler scheduler;
  private final AtomicBoolean fired = new AtomicBoolean();

  QuartzSchedule(String cron, Instant now) {
    this.cron = cron;
    Properties settings = new Properties();
    settings.setProperty(
        "org.quartz.scheduler.instanceName", "replan-" + INSTANCES.incrementAndGet());
    settings.setProperty("org.quartz.scheduler.makeSchedulerThreadDaemon", "true");
    settings.setProperty("org.quartz.threadPool.threadCount", "1");
    settings.setProperty("org.quartz.threadPool.makeThreadsDaemons", "true");
    Job job = context -> fired.set(true);
    try {
      scheduler = new StdSchedulerFactory(settings).getScheduler();
      scheduler.setJobFactory((bundle, owner) -> job);
      scheduler.scheduleJob(JobBuilder.newJob(Job.class).build(), trigger(now));
      scheduler.start();
    } catch (SchedulerException e) {
      throw failure(e);
    }
  }

  @Override
  public boolean isDue(Instant now) {
    return fired.getAndSet(false);
  }

  /** Quartz waits for a wall time, so after a step back it would stay silent for that long. */
  @Override
  public void restart(Instant now) {
    try {
      scheduler.rescheduleJob(TRIGGER, trigger(now));
    } catch (SchedulerException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      scheduler.shutdown();
    } catch (SchedulerException e) {
      throw failure(e);
    }
  }

  private Trigger trigger(Instant from) {
    return TriggerBuilder.newTrigger()
        .withIdentity(TRIGGER)
        .startAt(Date.from(from))
        .withSchedule(
            CronScheduleBuilder.cronSchedule(ReplanSchedule.parse(cron))
                .withMisfireHandlingInstructionFireAndProceed())
        .build();
  }

  private static IllegalStateException failure(SchedulerException cause) {
    return new IllegalStateException("replans cannot be scheduled: " + cause.getMessage(), cause);
  }
}
