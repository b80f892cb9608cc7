import { atKey, InputError, requireKnownKeys } from "../input/input-error.js";
import { boundaryOn, requireBoundaryFits, endsByAxis } from "../mesh/boundary.js";
import { shapeOf } from "../mesh/layout.js";
import { requireSoundMesh } from "../mesh/sound-polygons.js";
import { coefficientNames } from "../models/derived.js";
import { product } from "../numerics/arrays.js";
import { counted } from "../numerics/format.js";
import type { CheckId } from "../schema/claim.js";
import type { Input } from "../schema/witness.js";
import type { Subject } from "../solver/subject.js";

/** The checks whose witnesses only define data, whatever the solver's unknowns. */
const ONE_VALUE_A_CELL: CheckId[] = ["asymptotic-preserving", "weak-solution"];

/** A witness file may have been edited, or its suite changed. */
export function requireShapeOf(subject: Subject, check: CheckId, input: Input): void {
  const { model } = subject;
  const { mesh, boundary } = input;
  atKey(["mesh"], () => requireSoundMesh(mesh));
  if (mesh.lower.length !== (input.axis === undefined ? model.axes.length : 1))
    throw new InputError(`has ${counted(mesh.lower.length, "axis", "axes")}, which does not fit ${model.id}`, ["mesh"]);
  const byAxis = boundaryOn(mesh, endsByAxis(mesh, boundary));
  if (Object.keys(byAxis).some((side) => boundary[side] && boundary[side].type !== byAxis[side].type))
    throw new InputError("the sides of a mesh from a file must have one type", ["boundary"]);
  atKey(["boundary"], () => requireBoundaryFits(mesh, boundary));
  const count = product(shapeOf(mesh, ONE_VALUE_A_CELL.includes(check) ? "points" : subject.unknowns, boundary));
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
}
