import { defineModel } from "../define-model.js";
import { shallowWaterCases } from "./cases.js";
import { shallowWaterRiemann } from "./riemann.js";
import { lakeAtRest, movingWater } from "./steady-states.js";

export const shallowWater = defineModel(
  {
    id: "shallow-water",
    title: "the shallow-water equations over a bed z",
    fields: ["h", "hu"],
    parameters: { g: { default: 9.81, range: [0.1, 30] } },
    coefficients: { z: { scale: "h" } },
    definitions: { u: "ratio(hu, h)", c: "sqrt(g*h)", froude: "ratio(abs(u), c)", surface: "h + z" },
    flux: { h: "hu", hu: "hu*u + g*h^2/2" },
    source: { hu: "-g*h*dx(z)" },
    speeds: ["u - c", "u + c"],
    admissible: ["h >= 0"],
    entropies: { energy: { density: "hu*u/2 + g*h^2/2 + g*h*z", flux: "hu*(u^2/2 + g*(h + z))" } },
    variables: { h: {}, u: { scale: "sqrt(g*h)" } },
    conserved: { hu: "h*u" },
    odd: ["hu", "u"],
    // Balanced schemes form h + z, so a depth is only as exact as the bed.
    sizes: { h: "abs(h) + abs(z)" },
  },
  { steadyStates: { rest: lakeAtRest, moving: movingWater }, riemann: shallowWaterRiemann, cases: shallowWaterCases },
);
