package wolfwatt.forecast;

/** One daily profile for working days and one for weekends. */
final class WeeklyProfile implements Estimator {
  private final Estimator workingDays;
  private final Estimator weekends;

  WeeklyProfile(Cadence cadence) {
    workingDays = new DailyProfile(cadence, Moment::clockSlot);
    weekends = new DailyProfile(cadence, Moment::clockSlot);
  }

  @Override
  public double estimateKw(Moment moment) {
    return (moment.weekend() ? weekends : workingDays).estimateKw(moment);
  }

  @Override
  public void learn(Moment moment, double powerKw) {
    (moment.weekend() ? weekends : workingDays).learn(moment, powerKw);
  }
}
