import { largest, sum } from "../numerics/arrays.js";
import type { Norm } from "../schema/common.js";

/** L1 = Σ w|e|, L2 = √(Σ w e²) and max|e|, for e = computed − exact. They are not divided by the domain's length. */
export function errorNorms(computed: Float64Array, exact: Float64Array, weights: Float64Array): Record<Norm, number> {
  const error = (i: number): number => Math.abs(computed[i] - exact[i]);
  return {
    L1: sum(weights.length, (i) => weights[i] * error(i)),
    L2: Math.sqrt(sum(weights.length, (i) => weights[i] * error(i) ** 2)),
    max: largest(weights.length, error),
  };
}
