import { zeroColumns } from "../../numerics/arrays.js";
import { onBothSides, type NumericalFlux } from "../parts/face-flux.js";

/** Euler's own flux at x/t = 0 of the Riemann problem that is linearised in (1/ρ, u, p) about their arithmetic means. */
export const vfroeFlux: NumericalFlux = (grid, faces) => {
  const { gamma } = grid.parameters;
  const { equations } = grid.problem;
  const { toVariables, update } = onBothSides(grid, faces, ["toVariables"]);
  const [[rhoL, uL, pL], [rhoR, uR, pR]] = [toVariables.left, toVariables.right];
  const [variables, state] = [0, 1].map(() => zeroColumns(3, grid.cells + 1));
  const [rho, u, p] = variables;
  return {
    evaluate(out) {
      update();
      for (let f = 0; f < rho.length; f++) {
        const tau = (1 / rhoL[f] + 1 / rhoR[f]) / 2,
          uMean = (uL[f] + uR[f]) / 2,
          pMean = (pL[f] + pR[f]) / 2;
        const z = Math.sqrt((gamma * pMean) / tau);
        const side = uMean >= 0 ? toVariables.left : toVariables.right;
        const isSupersonic = Math.abs(uMean) >= z * tau;
        u[f] = isSupersonic ? side[1][f] : uMean - (pR[f] - pL[f]) / (2 * z);
        p[f] = isSupersonic ? side[2][f] : pMean - (z * (uR[f] - uL[f])) / 2;
        rho[f] = 1 / (1 / side[0][f] - (p[f] - side[2][f]) / (z * z));
      }
      equations.toFields(variables, state);
      equations.flux(state, out);
      return grid.fastestSpeed();
    },
  };
};
