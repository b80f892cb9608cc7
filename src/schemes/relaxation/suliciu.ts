import { gridSolver } from "../../index.js";
import { onBothSides, type NumericalFlux } from "../parts/face-flux.js";
import { finiteVolume } from "../parts/finite-volume.js";
import { choicesOf, chosen } from "../parts/options.js";

// Berthon, "Inégalités d'entropie pour un schéma de relaxation" (2005). Equation numbers are the paper's.

/** The relaxation parameter a of a face. The paper gives the conditions (4) and (5) on it, and no formula. */
type Rule = (gamma: number, rhoL: number, pL: number, rhoR: number, pR: number, closing: number) => number;

const RULES = {
  /** Large enough that (4) holds along the isentrope up to each intermediate state, as the proof needs. */
  "closed-form"(gamma, rhoL, pL, rhoR, pR, closing) {
    const zL = Math.sqrt(gamma * pL * rhoL),
      zR = Math.sqrt(gamma * pR * rhoR);
    const push = (pR - pL) / Math.max(zL, zR);
    const aL = zL + ((gamma + 1) / 4) * rhoL * Math.max(0, closing + Math.max(0, push));
    const aR = zR + ((gamma + 1) / 4) * rhoR * Math.max(0, closing + Math.max(0, -push));
    return Math.max(aL, aR);
  },

  /** (4) on the two data only, then raised until (5) holds. */
  literal(gamma, rhoL, pL, rhoR, pR, closing) {
    for (let a = 1.001 * Math.sqrt(gamma * Math.max(pL * rhoL, pR * rhoR)); ; a *= 1.05) {
      const push = (pR - pL) / a;
      const pi = (pL + pR + a * closing) / 2;
      const isDense = 2 * a <= rhoL * (closing + push) || 2 * a <= rhoR * (closing - push);
      const isCold =
        2 * a * a * pL <= (gamma - 1) * rhoL * (pL * pL - pi * pi) ||
        2 * a * a * pR <= (gamma - 1) * rhoR * (pR * pR - pi * pi);
      if (!(isDense || isCold) || !(a > 0 && a < Infinity)) return a;
    }
  },
} satisfies Record<string, Rule>;

/** The flux (14) of the exact Riemann solution of the relaxation system (3), whose three waves are all contacts. */
export const suliciuFlux: NumericalFlux = (grid, faces) => {
  const { gamma } = grid.parameters;
  const rule = chosen<Rule>(RULES, grid.problem.options.rule);
  const { toVariables, update } = onBothSides(grid, faces, ["toVariables"]);
  const [[rhoLeft, uLeft, pLeft], [rhoRight, uRight, pRight]] = [toVariables.left, toVariables.right];
  const entropyFlux = grid.problem.entropy ? new Float64Array(grid.cells + 1) : undefined;
  return {
    entropyFlux,
    evaluate([mass, momentum, energy]) {
      update();
      let fastest = 0;
      for (let f = 0; f < mass.length; f++) {
        const rhoL = rhoLeft[f],
          uL = uLeft[f],
          pL = pLeft[f];
        const rhoR = rhoRight[f],
          uR = uRight[f],
          pR = pRight[f];
        const a = rule(gamma, rhoL, pL, rhoR, pR, uL - uR);
        const uStar = (uL + uR) / 2 + (pL - pR) / (2 * a);
        const mu1 = uL - a / rhoL,
          mu3 = uR + a / rhoR;

        const isLeft = uStar >= 0;
        const rhoK = isLeft ? rhoL : rhoR,
          pK = isLeft ? pL : pR;
        let rho = rhoK,
          u = isLeft ? uL : uR,
          pi = pK;
        if (mu1 < 0 && mu3 > 0) {
          rho = 1 / (1 / rhoK + (isLeft ? uStar - uL : uR - uStar) / a);
          u = uStar;
          pi = (pL + pR) / 2 + (a * (uL - uR)) / 2;
        }
        const e = pK / ((gamma - 1) * rhoK) + (pi * pi - pK * pK) / (2 * a * a);
        mass[f] = rho * u;
        momentum[f] = rho * u * u + pi;
        energy[f] = (rho * (e + (u * u) / 2) + pi) * u;
        // The mass flux carries the upwind specific entropy.
        if (entropyFlux) entropyFlux[f] = mass[f] * (gamma * Math.log(rhoK) - Math.log(pK));
        fastest = Math.max(fastest, Math.abs(mu1), Math.abs(mu3));
      }
      return fastest;
    },
  };
};

export const suliciuRelaxation = gridSolver({
  models: ["euler"],
  stencil: 1,
  cfl: 0.5,
  options: { rule: choicesOf(RULES, "closed-form") },
  prepare: (grid) => finiteVolume(grid, suliciuFlux),
});
