import { sum } from "../numerics/arrays.js";
import { fromTo } from "../numerics/format.js";
import { marginOf } from "../search/finding.js";
import { claimedScalars } from "./components.js";
import { stepProperty, worstOf } from "./step-property.js";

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
          const [before, after] = [of(step.before, step).values, values].map((u) =>
            totalVariation(u, step.boundary === "periodic"),
          );
          // Each value enters two differences.
          const allowance = 2 * sum(roundOff.length, (i) => roundOff[i]);
          return {
            margin: marginOf(after - before, allowance),
            describe: () => `the total variation of ${name} rose ${fromTo(before, after)}`,
          };
        });
        return worstOf(measures);
      },
    };
  },
});

function totalVariation(u: Float64Array, periodic: boolean): number {
  return sum(periodic ? u.length : u.length - 1, (i) => Math.abs(u[(i + 1) % u.length] - u[i]));
}
