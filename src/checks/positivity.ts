import { symbolsOf } from "../formula/expr.js";
import type { Condition } from "../formula/parse.js";
import { InputError } from "../input/input-error.js";
import { short } from "../numerics/format.js";
import { marginOf } from "../search/finding.js";
import { Breakdown } from "../solver/errors.js";
import type { Subject } from "../solver/subject.js";
import { ANYTHING } from "./breakdowns.js";
import type { Context } from "./check.js";
import { claimedFields } from "./components.js";
import { FAINT, worstOf, worstUnknown, type Measure } from "./measure.js";
import { uncertainQuantity } from "../solver/round-off.js";
import { stepProperty, type Step } from "./step-property.js";

/** Uⁿ⁺¹ is finite and meets each inequality of the admissible set. */
export const positivity = stepProperty({
  id: "positivity",
  summary: "the state stays finite and in the model's admissible set",
  rule(context) {
    const admissibility = admissibilityOf(context.subject, claimedConditions(context), true);
    const { id, admissible } = context.subject.model;
    const note = admissible.length === 0 ? `${id} has no bounds, so only finite values were asked for` : undefined;
    return {
      mustSurvive: ANYTHING,
      margin: (step) => admissibility(step) ?? { margin: 0, describe: () => "the state stayed finite", note },
    };
  },
});

/** Those that involve no field outside the claim's components. */
function claimedConditions(context: Context): Condition[] {
  const { fields, admissible } = context.subject.model;
  if (!context.claim.components) return admissible;
  const claimed = claimedFields(context);
  const others = fields.filter((_, k) => !claimed.includes(k));
  const conditions = admissible.filter(({ excess }) => !symbolsOf([excess]).some((name) => others.includes(name)));
  if (conditions.length === 0) throw new InputError("no inequality of the model is about these alone", ["components"]);
  return conditions;
}

function admissibilityOf(
  subject: Subject,
  admissible: Condition[],
  isScored = false,
): (step: Step) => Measure | undefined {
  const conditions = admissible.map(({ text, excess }) => ({
    text,
    of: uncertainQuantity(subject, excess),
  }));
  return (step) => {
    const onEdge = new Set<number>();
    const measures = conditions.map(({ text, of }) => {
      const { values, roundOff } = of(step.after, step);
      const earlier = isScored ? of(step.before, step).values : undefined;
      // The share of its room that a cell has used up.
      const scoreAt =
        earlier && ((i: number): number => (earlier[i] > FAINT * roundOff[i] ? -values[i] / earlier[i] : NaN));
      const marginAt = (i: number): number => {
        // A later condition may divide by an earlier quantity, as the pressure does by the density.
        if (onEdge.has(i)) return NaN;
        if (!(values[i] > roundOff[i])) onEdge.add(i);
        return Number.isNaN(values[i]) ? Infinity : marginOf(-values[i], roundOff[i]);
      };
      return worstUnknown(
        values.length,
        marginAt,
        (i) => `${text} was violated by ${short(-values[i], 3)} at index ${i}`,
        scoreAt,
      );
    });
    return worstOf(measures);
  };
}

/** For properties that mean nothing outside the admissible set: throws a `Breakdown` if a step ends there. */
export function admissibilityGuard(subject: Subject): (step: Step) => void {
  const admissibility = admissibilityOf(subject, subject.model.admissible);
  return (step) => {
    const measure = admissibility(step);
    if (measure && measure.margin > 1) throw new Breakdown(measure.describe(), { isInadmissible: true });
  };
}
