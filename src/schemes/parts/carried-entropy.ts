import type { EntropyPair, Grid } from "../../index.js";
import { zeroColumns } from "../../numerics/arrays.js";
import type { FaceFlux } from "./face-flux.js";
import type { FaceStates } from "./reconstruction.js";

/** Adds the entropy flux (mass flux)·(η/ρ of the upwind state) to the flux of a gas, whose first field is ρ. */
export function withCarriedEntropy({ problem, cells }: Grid, { left, right }: FaceStates, flux: FaceFlux): FaceFlux {
  const pair = problem.equations.entropies[problem.entropy ?? ""] as EntropyPair | undefined;
  if (!pair) return flux;
  const [entropyFlux, etaLeft, etaRight] = zeroColumns(3, cells + 1);
  return {
    entropyFlux,
    evaluate(out) {
      const fastest = flux.evaluate(out);
      pair.density(left, [etaLeft]);
      pair.density(right, [etaRight]);
      const [mass] = out;
      for (let f = 0; f <= cells; f++)
        entropyFlux[f] = mass[f] * (mass[f] > 0 ? etaLeft[f] / left[0][f] : etaRight[f] / right[0][f]);
      return fastest;
    },
  };
}
