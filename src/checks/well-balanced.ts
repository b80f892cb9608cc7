import { fromTo } from "../numerics/format.js";
import { marginOf } from "../search/finding.js";
import { problemOf, request } from "../solver/session.js";
import { checkFields } from "../solver/snapshot.js";
import { Inapplicable, type Check } from "./check.js";
import { claimedFields } from "./components.js";
import { worstOf, worstUnknown } from "./measure.js";
import { stepProperty, type StepRule } from "./step-property.js";

/** Uⁿ = U⁰ for a discrete steady state U⁰: the model's, or the solver's own one near it. */
function wellBalanced(
  kind: "rest" | "moving",
  summary: string,
  limits: Pick<StepRule, "boundaries" | "mostSteps">,
): Check {
  return stepProperty({
    id: `well-balanced-${kind}`,
    summary,
    rule(context) {
      const { subject } = context;
      const { model, solver } = subject;
      const family = model.steadyStates?.[kind];
      if (!family)
        throw new Inapplicable(
          `${model.id} has no ${kind === "rest" ? "steady states at rest" : "moving steady states"} to keep`,
        );
      const fields = claimedFields(context);
      return {
        ...limits,
        family,
        sinceStart: true,
        async setUp(input) {
          if (!solver.equilibrium) return input;
          const own = await request(subject, () => solver.equilibrium?.(problemOf(subject, input)));
          return { ...input, fields: checkFields(own, model.fields, input.fields[model.fields[0]].length) };
        },
        margin({ before, after, roundOff }) {
          const measures = fields.map((k) => {
            const name = model.fields[k];
            return worstUnknown(
              before[name].length,
              (i) => marginOf(Math.abs(after[name][i] - before[name][i]), roundOff[k]),
              (i) => `the steady ${name}[${i}] moved ${fromTo(before[name][i], after[name][i])}`,
            );
          });
          return worstOf(measures);
        },
      };
    },
  });
}

export const wellBalancedRest = wellBalanced("rest", "steady states at rest stay, dry areas included", {
  mostSteps: 5,
});

/** One step only: a steady flow may be a fixed point and yet unstable, and round-off then grows past any allowance. */
export const wellBalancedMoving = wellBalanced("moving", "moving steady states stay", {
  boundaries: ["periodic", "outflow"],
  mostSteps: 1,
});
