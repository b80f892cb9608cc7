import type { Outcome } from "../checks/check.js";
import { counted, short } from "../numerics/format.js";
import type { Input, Witness } from "../schema/witness.js";
import { toLists } from "../search/sample-space.js";

/** An outcome as plain data. */
export interface StoredOutcome extends Omit<Outcome, "witness"> {
  witness?: Pick<Witness, "input" | "margin" | "after" | "index"> & { summary: string };
}

export function storeOutcome({ witness, ...outcome }: Outcome): StoredOutcome {
  if (!witness) return outcome;
  const { input, finding, shrunkFrom = 0 } = witness;
  const after =
    finding.after &&
    Object.fromEntries(Object.entries(toLists(finding.after)).filter(([name]) => name in input.fields));
  const shrinking = shrunkFrom > input.mesh.cells[0] ? ` (shrunk from ${shrunkFrom} cells)` : "";
  return {
    ...outcome,
    witness: { input, margin: finding.margin, after, index: finding.index, summary: summarise(input) + shrinking },
  };
}

const MOST_VALUES_SHOWN = 16;

function summarise({ fields, coefficients, parameters, boundary, mesh }: Input): string {
  const list = (values: number[]): string =>
    values.length > MOST_VALUES_SHOWN
      ? `${list(values.slice(0, MOST_VALUES_SHOWN))}, ...`
      : values.map((value) => short(value, 6)).join(", ");
  return [
    ...Object.entries({ ...fields, ...coefficients }).map(([name, values]) => `${name} = [${list(values)}]`),
    ...Object.entries(parameters).map(([name, value]) => `${name} = ${short(value, 6)}`),
    `${boundary.left.type}, ${counted(mesh.cells[0], "cell")} on [${mesh.lower[0]}, ${mesh.upper[0]}]`,
  ].join(", ");
}
