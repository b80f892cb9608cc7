import type { Expr } from "../formula/expr.js";
import { unknownsPerCell } from "../mesh/layout.js";
import { hasSteadyConstants } from "../models/derived.js";
import { UNIT_ROUND_OFF, type Subject } from "../solver/subject.js";
import { uncertainQuantity } from "./round-off.js";
import type { Step, StepRule } from "./step-property.js";

/** What entered through the ends in a step, and its round-off. */
export interface Inflow {
  amount: number;
  roundOff: number;
}

/**
 * A black box does not show its boundary flux. But where the data are constant over a whole stencil, any consistent
 * flux is the exact one. So outflow samples get constant ends, three stencils wide in case the stencil of one
 * Runge-Kutta stage was declared. That fails if a source moves constant states.
 */
export function knownBoundaryFlux({ model, stencil }: Subject): Pick<StepRule, "boundaries" | "padding"> {
  if (stencil === undefined || !hasSteadyConstants(model)) return { boundaries: ["periodic", "wall"] };
  return { boundaries: ["periodic", "wall", "outflow"], padding: 3 * stencil };
}

/** The inflow of a quantity that has this flux and does not cross walls; undefined if it is not known. */
export function inflowOf(subject: Subject, flux: Expr): (step: Step) => Inflow | undefined {
  const fluxOf = uncertainQuantity(subject, flux);
  const width = ((knownBoundaryFlux(subject).padding ?? Infinity) + 1) * unknownsPerCell(subject.unknowns);
  const hasQuietEnds = (column: Float64Array): boolean =>
    column.every(
      (value, i) =>
        (i >= width || value === column[0]) && (i < column.length - width || value === column[column.length - 1]),
    );
  return (step) => {
    if (step.boundary !== "outflow") return { amount: 0, roundOff: 0 };
    if (!Object.values(step.before).every(hasQuietEnds)) return undefined;
    const { values, roundOff } = fluxOf(step.before, step);
    const last = values.length - 1;
    const net = values[0] - values[last];
    return {
      amount: step.dt * net,
      roundOff: step.dt * (roundOff[0] + roundOff[last]) + timeRoundOff(subject, step) * Math.abs(net),
    };
  };
}

/** dt is the difference of two reported times. */
export function timeRoundOff({ precision }: Subject, { replies }: Step): number {
  return 2 * UNIT_ROUND_OFF[precision] * replies.after.time;
}
