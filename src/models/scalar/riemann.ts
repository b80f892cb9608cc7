import { pointFunction } from "../../formula/compile.js";
import { partial } from "../../formula/differentiate.js";
import type { Expr } from "../../formula/expr.js";
import { tabulate } from "../../numerics/arrays.js";
import { bisect } from "../../numerics/roots.js";
import type { Model } from "../model.js";

/** Brackets for the stationary points; f′ is taken to be monotone inside each. */
const PIECES = 256;

/**
 * The entropy solution for any scalar flux, convex or not: at ξ = x/t, u minimises f(u) − ξu over [u_L, u_R]
 * if u_L < u_R, and maximises it otherwise (Osher 1984, "Riemann solvers, the entropy condition, and difference
 * approximations").
 */
export function scalarRiemann(f: Expr, u: string): NonNullable<Model["riemann"]> {
  return (left, right, parameters) => {
    const fluxAndSlope = pointFunction([f, partial(f, u)], [u], parameters);
    const jump = right[u] - left[u];
    const stateAt = (share: number): number => (share === 1 ? right[u] : left[u] + share * jump);
    const slopeAt = (share: number): number => fluxAndSlope([stateAt(share)])[1];
    const slopes = tabulate(PIECES + 1, (i) => slopeAt(i / PIECES));
    return (speed) => {
      // From left to right, the optimum is at an end or where f′ rises through ξ.
      const candidates = slopes[0] >= speed ? [0] : [];
      for (let i = 0; i < PIECES; i++) {
        if (slopes[i] < speed && slopes[i + 1] >= speed)
          candidates.push(bisect((s) => slopeAt(s) - speed, i / PIECES, (i + 1) / PIECES));
      }
      if (slopes[PIECES] < speed) candidates.push(1);
      const cost = (state: number): number => Math.sign(jump) * (fluxAndSlope([state])[0] - speed * state);
      return { [u]: candidates.map(stateAt).reduce((best, state) => (cost(state) < cost(best) ? state : best)) };
    };
  };
}
