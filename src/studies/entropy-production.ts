import { InputError } from "../input/input-error.js";
import { cellWidth } from "../mesh/mesh.js";
import { Session, type Setup } from "../solver/session.js";
import type { Subject } from "../solver/subject.js";

/** η(Uᵢⁿ⁺¹) − η(Uᵢⁿ) + (dt/dx)(Gᵢ₊½ − Gᵢ₋½) */
export function cellProduction(
  before: Float64Array,
  after: Float64Array,
  flux: Float64Array,
  ratio: number,
  i: number,
): number {
  return after[i] - before[i] + ratio * (flux[i + 1] - flux[i]);
}

/** What each cell produces of one of the model's entropies in one step, by the solver's own entropy flux. */
export async function entropyProduced(subject: Subject, setup: Setup, entropy: string): Promise<Float64Array> {
  const density = subject.model.evaluator([subject.model.entropies[entropy].density]);
  const session = await Session.start(subject, { ...setup, entropy });
  const [before] = density(session.state, setup.parameters);
  const { time, entropyFlux } = await session.step();
  if (!entropyFlux)
    throw new InputError(`"production" needs a solver that reports its flux of the entropy "${entropy}"`);
  const [after] = density(session.state, setup.parameters);
  return before.map((_, i) => cellProduction(before, after, entropyFlux, time / cellWidth(setup.mesh), i));
}
