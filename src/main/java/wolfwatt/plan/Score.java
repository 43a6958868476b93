package wolfwatt.plan;

import java.util.List;
import java.util.Map;

/**
 * What a schedule is expected to cost.
 *
 * @param violations the hard limits that it breaks, each as a sentence
 */
public record Score(
    double objective,
    double cost,
    double emissionsKg,
    double penalty,
    double objectiveStd,
    Map<String, Double> pollutantsKg,
    List<String> violations) {}
