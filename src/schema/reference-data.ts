import { Type, type Static } from "@sinclair/typebox";
import {
  byName,
  CellCount,
  choice,
  closed,
  described,
  Measured,
  Name,
  Numbers,
  optional,
  Options,
  Positive,
  SchemaVersion,
} from "./common.js";

export const NumberKind = choice(["exact", "published", "regression"], {
  description: "Known in closed form; printed in the cited work; or computed for this project.",
});

const setUp = { cfl: Type.Optional(Positive), options: Type.Optional(Options), parameters: Type.Optional(Numbers) };

const Column = closed({
  quantity: described(Name, "A field or quantity of the model."),
  measure: choice(["L1", "L2", "max", "least", "greatest", "total"], {
    description:
      "A norm of the error (L1 = Σ dx |e|, L2 = √(Σ dx e²), max), or an extreme or the integral of the solution.",
  }),
});

const Table = closed({
  title: Type.String(),
  kind: NumberKind,
  note: Type.Optional(Type.String()),
  model: Name,
  case: Name,
  ...setUp,
  sampling: optional(
    choice(["averages", "points"]),
    "How data and exact solution are sampled. Default: as the solver's unknowns.",
  ),
  referenceCells: optional(CellCount, "Measure errors against the solver's own result on this mesh."),
  tolerance: closed(
    {
      relative: Type.Optional(Positive),
      absolute: Type.Optional(Positive),
      factor: Type.Optional(Type.Number({ exclusiveMinimum: 1 })),
    },
    { minProperties: 1, maxProperties: 1 },
  ),
  columns: Type.Array(Column, { minItems: 1 }),
  rows: Type.Array(closed({ cells: CellCount, ...setUp, values: Type.Array(Measured) }), { minItems: 1 }),
});

export const ReferenceData = closed(
  {
    $schema: Type.Optional(Type.String()),
    schemaVersion: SchemaVersion,
    citation: Type.String(),
    tables: byName(Table),
  },
  { title: "fluxcheck reference data" },
);

export type ReferenceData = Static<typeof ReferenceData>;
export type ReferenceTable = Static<typeof Table>;
