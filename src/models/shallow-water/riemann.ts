import type { Values } from "../../formula/compile.js";
import type { State } from "../../mesh/boundary.js";
import { positiveRoot } from "../../numerics/roots.js";

// The exact Riemann solution on a flat bed, with dry states. It includes Stoker's wet and Ritter's dry dam break.
// Toro, "Shock-Capturing Methods for Free-Surface Shallow Flows" (2001), chapters 5 and 6.

const mirrored = ({ h, u }: State): State => ({ h, u: -u });

/** The velocity lost across the wave that takes the depth h to hStar. */
function velocityLoss(h: number, hStar: number, g: number): number {
  if (hStar > h) return (hStar - h) * Math.sqrt((g * (hStar + h)) / (2 * hStar * h));
  return 2 * (Math.sqrt(g * hStar) - Math.sqrt(g * h));
}

function leftWave(state: State, middle: State, g: number, speed: number): State {
  const { h, u } = state;
  if (middle.h > h) return speed < u - Math.sqrt((g * middle.h * (middle.h + h)) / (2 * h)) ? state : middle;
  const c = Math.sqrt(g * h);
  if (speed <= u - c) return state;
  if (speed >= middle.u - Math.sqrt(g * middle.h)) return middle;
  const cFan = (u + 2 * c - speed) / 3;
  return { h: cFan ** 2 / g, u: speed + cFan };
}

export function shallowWaterRiemann(left: State, right: State, { g }: Values): (speed: number) => State {
  const gap = (h: number): number => velocityLoss(left.h, h, g) + velocityLoss(right.h, h, g) + right.u - left.u;
  const isDry = left.h === 0 || right.h === 0 || gap(0) >= 0;
  const h = isDry ? 0 : positiveRoot(gap, Math.max(left.h, right.h));
  const leftFront = left.h === 0 ? -Infinity : left.u - velocityLoss(left.h, h, g);
  const rightFront = right.h === 0 ? Infinity : right.u + velocityLoss(right.h, h, g);
  return (speed) => {
    if (speed < leftFront) return leftWave(left, { h, u: leftFront }, g, speed);
    if (isDry && speed < rightFront) return { h: 0, u: 0 };
    return mirrored(leftWave(mirrored(right), { h, u: -rightFront }, g, -speed));
  };
}
