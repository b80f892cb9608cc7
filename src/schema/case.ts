import { Type, type Static } from "@sinclair/typebox";
import {
  BoundaryType,
  choice,
  closed,
  described,
  either,
  Formula,
  Formulas,
  Name,
  Numbers,
  optional,
  Positive,
} from "./common.js";

export const CaseDeclaration = closed({
  description: Type.Optional(Type.String()),
  model: optional(Name, "The model that the case belongs to, in a suite that has several."),
  domain: Type.Array(Formula, { minItems: 2, maxItems: 2, description: "[lower, upper]" }),
  time: described(Positive, "The final time."),
  boundary: described(BoundaryType, "A prescribed boundary takes the exact solution, else the initial data."),
  parameters: Type.Optional(Numbers),
  coefficients: optional(Formulas, "Formulas in x. Default: zero."),
  initial: optional(Formulas, "Formulas in x for all variables or for all fields."),
  riemann: optional(
    closed({ states: Type.Array(Numbers, { minItems: 2 }), jumps: Type.Array(Type.Number(), { minItems: 1 }) }),
    "Constant states and the jumps between them. The exact solution assumes that their waves do not meet.",
  ),
  exact: optional(
    either({ type: "string" }, choice(["steady", "characteristics"]), Formulas),
    "Formulas in x and t; or the initial data; or, for a smooth scalar solution, its characteristics.",
  ),
});

export type CaseDeclaration = Static<typeof CaseDeclaration>;
