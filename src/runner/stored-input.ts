import { atKey, InputError, requireKnownKeys } from "../input/input-error.js";
import { isPeriodic } from "../mesh/boundary.js";
import { extraUnknowns, unknownsPerCell } from "../mesh/layout.js";
import { cellWidth } from "../mesh/mesh.js";
import { coefficientNames } from "../models/derived.js";
import type { CheckId } from "../schema/claim.js";
import type { Input } from "../schema/witness.js";
import { hypothesesOf } from "../search/hypotheses.js";
import { stateOf } from "../search/sample-space.js";
import type { Subject } from "../solver/subject.js";

/** A witness file may have been edited, or its suite changed. It refutes nothing unless the claim still speaks about it. */
export function requireValidInput(subject: Subject, check: CheckId, input: Input): void {
  const { model, boundaries } = subject;
  const { mesh, boundary, parameters } = input;
  const periodic = isPeriodic(boundary);
  // The values of a witness to a limit only define smooth data, whatever the solver's unknowns.
  const unknowns = check === "asymptotic-preserving" ? "points" : subject.unknowns;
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
  if (boundary.left.type !== boundary.right.type || !boundaries.includes(boundary.left.type)) {
    throw new InputError(`both ends must have the same type, one of ${boundaries.join(", ")}`, ["boundary"]);
  }
  if (!hypothesesOf(subject)({ state: stateOf(input), parameters, dx: cellWidth(mesh), periodic })) {
    throw new InputError("these data are not admissible, or are outside the hypotheses of the claim");
  }
}
