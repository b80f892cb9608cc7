import { onBothSides, type NumericalFlux } from "../parts/face-flux.js";

/**
 * HLL with the contact restored, for Euler (Toro, Spruce and Speares 1994). With Einfeldt's speeds its intermediate
 * states are admissible (Batten, Clarke, Lambert and Causon 1997).
 */
export const hllcFlux: NumericalFlux = (grid, faces) => {
  const { gamma } = grid.parameters;
  const { toVariables, update } = onBothSides(grid, faces, ["toVariables"]);
  const [[rhoLeft, uLeft, pLeft], [rhoRight, uRight, pRight]] = [toVariables.left, toVariables.right];
  const [energyLeft, energyRight] = [faces.left[2], faces.right[2]];
  return {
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
        const cL2 = (gamma * pL) / rhoL,
          cR2 = (gamma * pR) / rhoR;
        const w = 1 / (1 + Math.sqrt(rhoR / rhoL));
        const uRoe = w * uL + (1 - w) * uR;
        const cRoe = Math.sqrt(w * cL2 + (1 - w) * cR2 + ((gamma - 1) / 2) * w * (1 - w) * (uR - uL) * (uR - uL));
        const sL = Math.min(uL - Math.sqrt(cL2), uRoe - cRoe);
        const sR = Math.max(uR + Math.sqrt(cR2), uRoe + cRoe);
        const mL = rhoL * (sL - uL),
          mR = rhoR * (sR - uR);
        const sStar = (pR - pL + mL * uL - mR * uR) / (mL - mR);

        const isLeft = sStar >= 0;
        const rho = isLeft ? rhoL : rhoR,
          u = isLeft ? uL : uR,
          p = isLeft ? pL : pR;
        const E = isLeft ? energyLeft[f] : energyRight[f];
        // F = f(U) + s(U* − U), where s is the outer wave's speed if it has crossed the face, and 0 if not.
        const outer = isLeft ? sL : sR;
        const s = isLeft ? Math.min(sL, 0) : Math.max(sR, 0);
        const compression = (sStar - u) / (outer - sStar);
        const pStar = p + (isLeft ? mL : mR) * (sStar - u);
        mass[f] = rho * u + s * compression * rho;
        momentum[f] = rho * u * u + p + s * compression * rho * outer;
        energy[f] = (E + p) * u + s * (compression * E + (pStar * sStar - p * u) / (outer - sStar));
        fastest = Math.max(fastest, -sL, sR);
      }
      return fastest;
    },
  };
};
