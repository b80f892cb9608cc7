import { Type, type Static } from "@sinclair/typebox";
import {
  Arrays,
  BoundaryType,
  byName,
  Count,
  described,
  Mesh,
  Name,
  Numbers,
  optional,
  Options,
  Positive,
} from "./common.js";
import { Unknowns } from "./suite.js";

// One JSON object a line. Both sides ignore keys that they do not know.

const Side = Type.Object({ type: BoundaryType });
const Reported = Type.Unsafe<number | string | null>({
  type: ["number", "string", "null"],
  description: "A string or null is not finite.",
});

const problem = {
  model: Name,
  parameters: Numbers,
  mesh: Mesh,
  boundary: Type.Object({ left: Side, right: Side }),
  time: Type.Number(),
  fields: described(Arrays, "In the model's order. Interior unknowns only."),
  coefficients: Type.Optional(Arrays),
  forced: optional(Type.Boolean(), "Whether the solver must ask for the source."),
  odd: optional(Type.Array(Name), "The fields that change sign at a wall."),
  unknowns: optional(Unknowns, "The layout that the suite declares."),
  cfl: optional(Positive, "Sent if the suite has supports.cfl."),
  options: optional(Options, "Sent if the suite has supports.options."),
  entropy: optional(Name, "The entropy whose density or flux the replies should carry, if the solver has them."),
  seed: optional(Count, "For a scheme that makes random choices."),
};

export const StartRequest = Type.Object({ op: Type.Literal("start"), ...problem });
export const EquilibriumRequest = Type.Object({ op: Type.Literal("equilibrium"), ...problem });
export const AdvanceRequest = Type.Object({
  op: Type.Literal("advance"),
  until: Type.Optional(Type.Unsafe<number | null>({ type: ["number", "null"] })),
  maxSteps: Type.Optional(Type.Unsafe<number | null>({ type: ["integer", "null"], minimum: 0 })),
});

export const SourceQuestion = Type.Object({ op: Type.Literal("source"), time: Type.Number() });
export const SourceAnswer = Type.Object({ source: Arrays });
export const GhostQuestion = Type.Object({
  op: Type.Literal("ghost"),
  side: Type.Unsafe<"left" | "right">({ enum: ["left", "right"] }),
  time: Type.Number(),
  layers: Type.Integer({ minimum: 1, maximum: 100 }),
  inner: described(byName(Reported), "The fields and coefficients of the nearest interior unknown."),
});
export const GhostAnswer = Type.Object({
  ghost: described(Arrays, "Each field and coefficient, from the boundary outwards."),
});

const Values = Type.Array(Reported);
const replies = [
  Type.Object({ ok: Type.Literal(true) }),
  Type.Object({
    time: Reported,
    steps: Count,
    fields: byName(Values),
    entropy: Type.Optional(Values),
    entropyFlux: Type.Optional(Values),
  }),
  described(Type.Object({ fields: byName(Values) }), "The reply to equilibrium."),
  Type.Object({ error: Type.String() }),
];

export const Protocol = {
  title: "fluxcheck wire protocol",
  anyOf: [{ $ref: "#/definitions/toSolver" }, { $ref: "#/definitions/fromSolver" }],
  definitions: {
    toSolver: Type.Union([StartRequest, AdvanceRequest, EquilibriumRequest, SourceAnswer, GhostAnswer]),
    fromSolver: Type.Union([...replies, SourceQuestion, GhostQuestion]),
  },
};

export type ProblemMessage = Omit<Static<typeof StartRequest>, "op">;
