import type { Outcome } from "../checks/check.js";
import { endsByAxis } from "../mesh/boundary.js";
import { AXES, cellCount, describeCells, describeDomain, domainOf } from "../mesh/mesh.js";
import { short } from "../numerics/format.js";
import type { Input, Witness } from "../schema/witness.js";
import { toLists } from "../search/sample-space.js";

/** An outcome as plain data. */
export interface StoredOutcome extends Omit<Outcome, "witness"> {
  witness?: Pick<Witness, "input" | "margin" | "after" | "index"> & { summary: string };
}

export function storeOutcome({ witness, ...outcome }: Outcome): StoredOutcome {
  if (!witness) return outcome;
  const { input, finding, shrunkFrom = input.mesh } = witness;
  const after =
    finding.after &&
    Object.fromEntries(Object.entries(toLists(finding.after)).filter(([name]) => name in input.fields));
  const shrinking =
    cellCount(shrunkFrom) > cellCount(input.mesh) ? ` (shrunk from ${cellCount(shrunkFrom)} cells)` : "";
  return {
    ...outcome,
    witness: { input, margin: finding.margin, after, index: finding.index, summary: summarise(input) + shrinking },
  };
}

const MOST_VALUES_SHOWN = 16;
const MOST_EXCEPTIONS = 6;

/** A long array that is mostly one value is shown by its exceptions, which is where a shrunk fault lies. */
function describeArray(name: string, values: number[]): string {
  const usual = values.toSorted((a, b) => a - b)[values.length >> 1];
  const exceptions = values.flatMap((value, i) => (value === usual ? [] : [`${name}[${i}] = ${short(value, 6)}`]));
  if (values.length > 8 && exceptions.length === 0) return `${name} = ${short(usual, 6)} throughout`;
  if (values.length > MOST_VALUES_SHOWN && exceptions.length <= MOST_EXCEPTIONS)
    return `${name} = ${short(usual, 6)} but for ${exceptions.join(" and ")}`;
  const shown = values.slice(0, MOST_VALUES_SHOWN).map((value) => short(value, 6));
  return `${name} = [${shown.join(", ")}${values.length > shown.length ? ", ..." : ""}]`;
}

function summarise({ fields, coefficients, parameters, boundary, mesh, axis }: Input): string {
  return [
    ...Object.entries({ ...fields, ...coefficients }).map(([name, values]) => describeArray(name, values)),
    ...Object.entries(parameters).map(([name, value]) => `${name} = ${short(value, 6)}`),
    [...new Set(endsByAxis(mesh, boundary).map((ends) => [...new Set(ends)].join(" and ")))].join(" by "),
    `${describeCells(mesh)} on ${describeDomain(domainOf(mesh).map((end) => Number(end.toPrecision(6))))}${axis === undefined ? "" : ` along ${AXES[axis]}`}`,
  ].join(", ");
}
