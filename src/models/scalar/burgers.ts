import type { CaseDeclaration } from "../../schema/case.js";
import { defineModel } from "../define-model.js";

function jump(description: string, left: number, right: number): CaseDeclaration {
  return {
    description,
    domain: [-1, 1],
    time: 0.5,
    boundary: "outflow",
    riemann: { states: [{ u: left }, { u: right }], jumps: [0] },
  };
}

export const burgers = defineModel(
  {
    id: "burgers",
    title: "u_t + (u²/2)_x = 0",
    fields: ["u"],
    flux: { u: "u^2/2" },
    entropies: { square: { density: "u^2/2", flux: "u^3/3" } },
    odd: ["u"],
  },
  {
    cases: {
      sine: {
        description: "0.5 + sin x, halfway to its shock",
        domain: ["-pi", "pi"],
        time: 0.5,
        boundary: "periodic",
        initial: { u: "0.5 + sin(x)" },
        exact: "characteristics",
      },
      shock: jump("A moving shock", 1, 0),
      "sonic-fan": jump("A rarefaction through u = 0", -1, 1),
    },
  },
);
