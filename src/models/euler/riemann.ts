import type { Values } from "../../formula/compile.js";
import type { State } from "../../mesh/boundary.js";
import { positiveRoot } from "../../numerics/roots.js";

// The exact Riemann solution of an ideal gas, vacuum included.
// Toro, "Riemann Solvers and Numerical Methods for Fluid Dynamics", 3rd edition (2009), chapter 4.

const VACUUM: State = { rho: 0, u: 0, p: 0 };
const mirrored = ({ rho, u, p }: State): State => ({ rho, u: -u, p });
const soundSpeed = ({ rho, p }: State, gamma: number): number => Math.sqrt((gamma * p) / rho);

/** The velocity lost across the wave that takes a state to the pressure pStar, (4.6). */
function velocityLoss(state: State, pStar: number, gamma: number): number {
  const { rho, p } = state;
  if (pStar > p) return (pStar - p) * Math.sqrt(2 / (rho * ((gamma + 1) * pStar + (gamma - 1) * p)));
  return ((2 * soundSpeed(state, gamma)) / (gamma - 1)) * ((pStar / p) ** ((gamma - 1) / (2 * gamma)) - 1);
}

/** The solution on the left of the contact, or of the vacuum, which moves at uStar. */
export function leftWave(state: State, pStar: number, uStar: number, gamma: number, speed: number): State {
  const { rho, u, p } = state;
  const c = soundSpeed(state, gamma);
  const ratio = pStar / p;
  if (ratio > 1) {
    const mu = (gamma - 1) / (gamma + 1);
    const shockSpeed = u - c * Math.sqrt(((gamma + 1) * ratio + gamma - 1) / (2 * gamma));
    return speed < shockSpeed ? state : { rho: (rho * (ratio + mu)) / (mu * ratio + 1), u: uStar, p: pStar };
  }
  if (speed <= u - c) return state;
  const tail = uStar - c * ratio ** ((gamma - 1) / (2 * gamma));
  if (speed >= tail) return { rho: rho * ratio ** (1 / gamma), u: uStar, p: pStar };
  const cFan = Math.max(0, (2 * c + (gamma - 1) * (u - speed)) / (gamma + 1));
  const expansion = (cFan / c) ** (2 / (gamma - 1));
  return { rho: rho * expansion, u: speed + cFan, p: p * expansion ** gamma };
}

/** The pressure between the outer waves, and the velocity on each side of the middle. They differ across a vacuum. */
export function starRegion(left: State, right: State, gamma: number): { pStar: number; uLeft: number; uRight: number } {
  const gap = (p: number): number => velocityLoss(left, p, gamma) + velocityLoss(right, p, gamma) + right.u - left.u;
  const hasVacuum = left.rho === 0 || right.rho === 0 || gap(0) >= 0;
  const pStar = hasVacuum ? 0 : positiveRoot(gap, Math.max(left.p, right.p));
  const leftEdge = left.rho === 0 ? -Infinity : left.u - velocityLoss(left, pStar, gamma);
  const rightEdge = right.rho === 0 ? Infinity : right.u + velocityLoss(right, pStar, gamma);
  const [uLeft, uRight] = hasVacuum ? [leftEdge, rightEdge] : Array<number>(2).fill((leftEdge + rightEdge) / 2);
  return { pStar, uLeft, uRight };
}

export function eulerRiemann(left: State, right: State, { gamma }: Values): (speed: number) => State {
  const { pStar, uLeft, uRight } = starRegion(left, right, gamma);
  return (speed) => {
    if (speed < uLeft) return leftWave(left, pStar, uLeft, gamma, speed);
    return speed < uRight ? VACUUM : mirrored(leftWave(mirrored(right), pStar, -uRight, gamma, -speed));
  };
}
