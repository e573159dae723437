package downwind.analysis.run;

import downwind.numeric.time.Solution;

/**
 * Where a run ended.
 *
 * @param roundOff an estimate of that in a point value
 * @param refinement how often its steps were halved
 */
public record Ending(Solution solution, double roundOff, int refinement) {}
