import { atKey, InputError, requireKnownKeys } from "../input/input-error.js";
import { isPeriodic } from "../mesh/boundary.js";
import { extraUnknowns, unknownsPerCell } from "../mesh/layout.js";
import { cellWidth } from "../mesh/mesh.js";
import { coefficientNames } from "../models/derived.js";
import type { CheckId } from "../schema/claim.js";
import type { Input } from "../schema/witness.js";
import type { Subject } from "../solver/subject.js";

/** The checks whose witnesses only define data, whatever the solver's unknowns. */
const ONE_VALUE_A_CELL: CheckId[] = ["asymptotic-preserving", "weak-solution"];

/** A witness file may have been edited, or its suite changed. */
export function requireShapeOf(subject: Subject, check: CheckId, input: Input): void {
  const { model } = subject;
  const { mesh, boundary } = input;
  const periodic = isPeriodic(boundary);
  const unknowns = ONE_VALUE_A_CELL.includes(check) ? "points" : subject.unknowns;
  const count = mesh.cells[0] * unknownsPerCell(unknowns) + extraUnknowns(unknowns, periodic);
  const expected = {
    fields: model.fields,
    coefficients: coefficientNames(model),
    parameters: Object.keys(model.parameters),
  };
  for (const key of ["fields", "coefficients", "parameters"] as const) {
    atKey([key], () => requireKnownKeys(key.slice(0, -1), input[key], expected[key]));
    for (const name of expected[key]) {
      const value = input[key][name];
      if (value === undefined) throw new InputError(`the key "${name}" is missing`, [key]);
      if (Array.isArray(value) && value.length !== count)
        throw new InputError(`has ${value.length} values where the mesh has ${count}`, [key, name]);
    }
  }
  if (!(cellWidth(mesh) > 0)) throw new InputError("the lower end must come first", ["mesh"]);
  if (boundary.left.type !== boundary.right.type)
    throw new InputError("both ends must have the same type", ["boundary"]);
}
