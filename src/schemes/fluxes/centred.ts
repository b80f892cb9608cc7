import { onBothSides, type NumericalFlux } from "../parts/face-flux.js";

/** (f_L + f_R)/2. It needs a viscosity to be stable under forward Euler. */
export const centredFlux: NumericalFlux = (grid, faces) => {
  const { flux, update } = onBothSides(grid, faces, ["flux"]);
  return {
    evaluate(out) {
      update();
      out.forEach((F, k) => {
        const [fL, fR] = [flux.left[k], flux.right[k]];
        for (let f = 0; f < F.length; f++) F[f] = (fL[f] + fR[f]) / 2;
      });
      return grid.fastestSpeed();
    },
  };
};
