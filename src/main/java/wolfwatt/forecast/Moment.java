package wolfwatt.forecast;

/**
 * What is known of a step beforehand. Weather that nobody gave is NaN.
 *
 * @param index the step's number since 1970
 * @param clockSlot the part of the day by the site's clocks, which people follow
 * @param sunSlot the part of the day in UTC, which no clock change shifts
 */
record Moment(
    long index,
    int clockSlot,
    int sunSlot,
    boolean weekend,
    double irradianceWm2,
    double windSpeedMs,
    double temperatureC) {}
