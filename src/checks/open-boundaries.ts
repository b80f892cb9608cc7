import type { Expr } from "../formula/expr.js";
import { endsByAxis } from "../mesh/boundary.js";
import { unknownsPerCell, volumeOf } from "../mesh/layout.js";
import { nearBoundary } from "../mesh/neighbours.js";
import { hasSteadyConstants, mirrorSign } from "../models/derived.js";
import type { Model } from "../models/model.js";
import { maxAbs } from "../numerics/arrays.js";
import type { Input } from "../schema/witness.js";
import { UNIT_ROUND_OFF, type Subject } from "../solver/subject.js";
import { uncertainQuantity, type Quantity } from "../solver/round-off.js";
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

export const isOpen = ({ ends }: Pick<Step, "ends">): boolean => ends.some((types) => types.includes("outflow"));

/** Whether a wall pushes on a quantity, as it does on the momentum across it. */
export function isTurnedByWall(model: Model, ends: Step["ends"], name: string): boolean {
  return ends.some((types, axis) => types.includes("wall") && mirrorSign(model, name, axis) < 0);
}

/** Whether any of the flow runs against a wall, and so is not steady. */
export function hitsWall(model: Model, { fields, mesh, boundary }: Input): boolean {
  const ends = endsByAxis(mesh, boundary);
  return model.fields.some((name) => isTurnedByWall(model, ends, name) && maxAbs(fields[name]) > 0);
}

/** The unknowns at each open end that must be constant. */
const quietWidth = (subject: Subject): number =>
  ((knownBoundaryFlux(subject).padding ?? Infinity) + 1) * unknownsPerCell(subject.unknowns);

/** The inflow of a quantity that has this flux along each axis and does not cross walls; undefined if it is not known. */
export function inflowOf(subject: Subject, flux: Expr[]): (step: Step) => Inflow | undefined {
  const fluxes = flux.map((along) => uncertainQuantity(subject, along));
  const width = quietWidth(subject);
  return (step) => {
    if (!isOpen(step)) return { amount: 0, roundOff: 0 };
    if (fluxes.length > 1) return throughRim(step, width - 1, fluxes);
    const [left, right] = step.ends[0].map((type) => type === "outflow");
    const hasQuietEnds = (column: Float64Array): boolean =>
      column.every(
        (value, i) =>
          (!left || i >= width || value === column[0]) &&
          (!right || i < column.length - width || value === column[column.length - 1]),
      );
    if (!Object.values(step.before).every(hasQuietEnds)) return undefined;
    const { values, roundOff } = fluxes[0](step.before, step);
    const last = values.length - 1;
    const net = (left ? values[0] : 0) - (right ? values[last] : 0);
    return {
      amount: step.dt * net,
      roundOff: step.dt * (roundOff[0] + roundOff[last]) + timeRoundOff(subject, step) * Math.abs(net),
    };
  };
}

/** In a plane, one state all round lets as much out as in. */
function throughRim(step: Step, reach: number, fluxes: Quantity[]): Inflow | undefined {
  const { layout, before, dt, ends } = step;
  if (ends.some(([low, high]) => low !== high)) return undefined;
  const isNear = nearBoundary(layout, reach);
  const first = isNear.indexOf(1);
  if (!Object.values(before).every((column) => column.every((value, i) => !isNear[i] || value === column[first])))
    return undefined;
  const sides = fluxes.map(
    (flux, axis) => (2 * flux(before, step).roundOff[first] * volumeOf(layout)) / layout.widths[axis],
  );
  return { amount: 0, roundOff: dt * (sides[0] + sides[1]) };
}

/** dt is the difference of two reported times. */
export function timeRoundOff({ precision }: Subject, { replies }: Step): number {
  return 2 * UNIT_ROUND_OFF[precision] * replies.after.time;
}
