import { Type, type Static } from "@sinclair/typebox";
import { CaseDeclaration } from "./case.js";
import { Claims, claimSchemas, hypotheses } from "./claim.js";
import { byName, choice, closed, definition, described, either, Name, optional, SchemaVersion } from "./common.js";

const Unknowns = either(
  { type: "object" },
  closed({ gauss: Type.Integer({ minimum: 1, maximum: 16 }) }),
  choice(["averages", "points", "nodes"]),
);
const Precision = choice(["double", "single"]);

export const SolverEntry = closed({
  name: optional(Name, "The solver's name in reports. Default: the scheme's id, or the file's name."),
  solver: optional(Type.Unsafe<object>({ type: "object" }), "In a TypeScript or JavaScript suite: the solver itself."),
  scheme: optional(Name, "The id of a reference scheme."),
  model: described(Name, "The equations that the solver solves."),
  stencil: optional(Type.Integer({ minimum: 0, maximum: 100 }), "Cells each way that one whole step reads."),
  minCells: optional(Type.Integer({ minimum: 2, maximum: 256 }), "The smallest mesh that the solver accepts."),
  timeout: optional(Type.Number({ exclusiveMinimum: 0, maximum: 1e6 }), "Seconds for one reply. Default: 30."),
  precision: optional(Precision, "Default: double."),
  unknowns: optional(Unknowns, "What the numbers of a field stand for. Default: averages."),
  forcing: optional(Type.Boolean(), "False if the solver cannot add a forcing. Default: true."),
  ...hypotheses,
  claims: definition<Claims>("claims"),
});

const header = {
  $schema: Type.Optional(Type.String()),
  schemaVersion: Type.Optional(SchemaVersion),
  citation: optional(Type.String(), "The paper that the suite tests."),
  cases: optional(byName(definition<CaseDeclaration>("case")), "Test cases, beside those of the model."),
};

export const SuiteDocument = either(
  { type: "object", required: ["solvers"] },
  closed({ ...header, name: Type.Optional(Name), solvers: Type.Array(SolverEntry, { minItems: 1 }) }),
  closed({ ...header, ...SolverEntry.properties }),
  { title: "fluxcheck suite", definitions: { ...claimSchemas, claims: Claims, case: CaseDeclaration } },
);

export type SolverEntry = Static<typeof SolverEntry>;
export type SuiteDocument = Static<typeof SuiteDocument>;
export type Unknowns = Static<typeof Unknowns>;
export type Precision = Static<typeof Precision>;
