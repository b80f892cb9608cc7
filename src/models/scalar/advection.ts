import { defineModel } from "../define-model.js";

export const advection = defineModel(
  {
    id: "advection",
    title: "u_t + a u_x = 0",
    fields: ["u"],
    parameters: { a: { default: 1, range: [0.1, 10], signed: true } },
    flux: { u: "a*u" },
    entropies: { square: { density: "u^2/2", flux: "a*u^2/2" } },
    odd: ["a"],
  },
  {
    cases: {
      sine: {
        description: "A sine wave, once round a periodic domain",
        domain: [0, 1],
        time: 1,
        boundary: "periodic",
        initial: { u: "sin(2*pi*x)" },
        exact: { u: "sin(2*pi*(x - a*t))" },
      },
      box: {
        description: "A square pulse",
        domain: [-1, 1],
        time: 0.4,
        boundary: "outflow",
        riemann: { states: [{ u: 0 }, { u: 1 }, { u: 0 }], jumps: [-0.25, 0.25] },
      },
    },
  },
);
