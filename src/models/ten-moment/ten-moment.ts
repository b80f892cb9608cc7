import { defineModel } from "../define-model.js";
import type { DataFamily } from "../model.js";
import { tenMomentRiemann } from "./riemann.js";

/** u₁ = 0, with any ρ and p₂₂. A sliding gas has constant u₂ and p₁₂ that are not 0, so a wall disturbs it. */
function standingContacts(isSliding: boolean): DataFamily {
  return {
    draw(random, pattern) {
      const [rho, p11] = [random.logUniform(1e-2, 1e2), random.logUniform(1e-3, 1e3)];
      const around = (size: number): number[] => {
        const contrast = random.logUniform(1.01, 1e3);
        return pattern().map((value) => size * contrast ** value);
      };
      const sliding = { u2: Math.sqrt(p11 / rho) * random.uniform(-3, 3), p12: p11 * random.uniform(-1, 1) };
      // p₂₂ = p₁₂²/p₁₁ + spare, which is admissible for any positive spare.
      return { columns: { rho: around(rho), spare: around(p11) }, values: { p11, ...(isSliding && sliding) } };
    },
    state({ columns: { rho, spare }, values: { p11, u2 = 0, p12 = 0 } }) {
      const constant = (value: number): number[] => rho.map(() => value);
      const p22 = spare.map((value) => (p12 * p12) / p11 + value);
      return { rho, u1: constant(0), u2: constant(u2), p11: constant(p11), p12: constant(p12), p22 };
    },
  };
}

/** As in Berthon, "Numerical approximations of the 10-moment Gaussian closure" (2006), (2.3) to (2.10). */
export const tenMoment = defineModel(
  {
    id: "ten-moment",
    title: "the Gaussian closure: gas dynamics with a pressure tensor, in two velocity components",
    fields: ["rho", "rho_u1", "rho_u2", "E11", "E22", "E12"],
    definitions: {
      u1: "ratio(rho_u1, rho)",
      u2: "ratio(rho_u2, rho)",
      p11: "2*E11 - rho_u1*u1",
      p12: "2*E12 - rho_u1*u2",
      p22: "2*E22 - rho_u2*u2",
      det: "p11*p22 - p12^2",
      trace: "p11 + p22",
      c: "sqrt(3*p11/rho)",
      // Minus the logarithms of the paper's s and σ, so that ρs and ρσ are convex.
      s: "3*log(rho) - log(p11)",
      sigma: "4*log(rho) - log(det)",
    },
    flux: {
      rho: "rho_u1",
      rho_u1: "rho_u1*u1 + p11",
      rho_u2: "rho_u1*u2 + p12",
      E11: "(E11 + p11)*u1",
      E22: "E22*u1 + p12*u2",
      E12: "E12*u1 + (p11*u2 + p12*u1)/2",
    },
    speeds: ["u1 - c", "u1 + c"],
    admissible: ["rho > 0", "p11 > 0", "det > 0"],
    entropies: { sigma: { density: "rho*sigma", flux: "rho_u1*sigma" }, s: { density: "rho*s", flux: "rho_u1*s" } },
    variables: {
      rho: {},
      u1: { scale: "sqrt(3*p11/rho)" },
      u2: { scale: "sqrt(p22/rho)" },
      p11: {},
      p12: { scale: "sqrt(p11*p22)", withinScale: true },
      p22: { positive: true },
    },
    conserved: {
      rho_u1: "rho*u1",
      rho_u2: "rho*u2",
      E11: "(rho*u1^2 + p11)/2",
      E22: "(rho*u2^2 + p22)/2",
      E12: "(rho*u1*u2 + p12)/2",
    },
    odd: ["rho_u1", "u1", "E12", "p12"],
  },
  { steadyStates: { rest: standingContacts(false), moving: standingContacts(true) }, riemann: tenMomentRiemann },
);
