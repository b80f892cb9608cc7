import { minimum, sum, tabulate } from "../numerics/arrays.js";
import { fromTo } from "../numerics/format.js";
import { marginOf } from "../search/finding.js";
import { claimedScalars } from "./components.js";
import { FAINT, worstOf, worstUnknown } from "./measure.js";
import { stepProperty } from "./step-property.js";

/** Total variation does not grow: TV(uⁿ⁺¹) ≤ TV(uⁿ) (Harten 1983). */
export const tvd = stepProperty({
  id: "tvd",
  summary: "the total variation of a scalar does not grow",
  rule(context) {
    const { quantities, boundaries } = claimedScalars(context);
    return {
      boundaries,
      margin(step) {
        const measures = quantities.map(({ name, of }) => {
          const { values, roundOff } = of(step.after, step);
          const [old, next] = [of(step.before, step).values, values].map((u) =>
            differences(u, step.boundary === "periodic"),
          );
          const [before, after] = [old, next].map((jumps) => sum(jumps.length, (i) => Math.abs(jumps[i])));
          // Each value enters two differences.
          const allowance = 2 * sum(roundOff.length, (i) => roundOff[i]);
          const describe = (): string => `the total variation of ${name} rose ${fromTo(before, after)}`;
          // Variation grows when a monotone stretch gets a new extremum, so the search goes by how near a jump is to reversing.
          const scoreAt = (i: number): number => {
            const stretch = [-1, 0, 1].map(
              (offset) => (old.at((i + offset) % old.length) as number) * Math.sign(old[i]),
            );
            return Math.abs(old[i]) > FAINT * allowance && minimum(stretch) >= 0 ? -next[i] / old[i] : NaN;
          };
          const measure = worstUnknown(old.length, () => marginOf(after - before, allowance), describe, scoreAt);
          return measure && measure.score === undefined ? { ...measure, index: undefined } : measure;
        });
        return worstOf(measures);
      },
    };
  },
});

function differences(u: Float64Array, periodic: boolean): number[] {
  return tabulate(periodic ? u.length : u.length - 1, (i) => u[(i + 1) % u.length] - u[i]);
}
