import { zeroColumns } from "../../numerics/arrays.js";
import type { Limiter } from "../parts/limiters.js";
import { limitedFaceValues } from "../parts/reconstruction.js";

// Tang, "On the central relaxing schemes I: single conservation laws" (1997). Equation numbers are the paper's.

export const TANG_GHOSTS = 2;

export interface TransportSettings {
  cells: number;
  /** √a. The relaxed schemes use it for their step only. */
  c: number;
  limiter: Limiter;
  /** Limit w± = v ± cu, as the proof of Theorem 5 does, and not u and v as (3.4) does. */
  characteristic: boolean;
  /** A factor on both viscosity terms; the paper has 1. */
  viscosity: number;
}

/** The face values V and a·U of (3.3), for λ = dt/dx. With zero slopes they are (3.2). */
export function centralFluxes({
  cells,
  c,
  limiter,
  characteristic,
  viscosity,
}: TransportSettings): (u: Float64Array, v: Float64Array, lambda: number) => Float64Array[] {
  const [uL, uR, vL, vR, V, aU] = zeroColumns(6, cells + 1);
  const [plus, minus] = zeroColumns(2, cells + 2 * TANG_GHOSTS);

  function fromCharacteristic(toU: Float64Array, toV: Float64Array): void {
    for (let f = 0; f <= cells; f++) {
      const wPlus = toU[f];
      toU[f] = (wPlus - toV[f]) / (2 * c);
      toV[f] = (wPlus + toV[f]) / 2;
    }
  }

  return (u, v, lambda) => {
    for (let i = 0; characteristic && i < u.length; i++) {
      plus[i] = v[i] + c * u[i];
      minus[i] = v[i] - c * u[i];
    }
    limitedFaceValues(characteristic ? plus : u, TANG_GHOSTS, limiter, uL, uR);
    limitedFaceValues(characteristic ? minus : v, TANG_GHOSTS, limiter, vL, vR);
    if (characteristic) {
      fromCharacteristic(uL, vL);
      fromCharacteristic(uR, vR);
    }
    for (let f = 0; f <= cells; f++) {
      V[f] = (vL[f] + vR[f]) / 2 - (viscosity * (uR[f] - uL[f])) / (2 * lambda);
      aU[f] = (c * c * (uL[f] + uR[f])) / 2 - (viscosity * (vR[f] - vL[f])) / (2 * lambda);
    }
    return [V, aU];
  };
}
