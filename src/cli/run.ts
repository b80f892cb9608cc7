import { InputError, lookUp, requireKnownKeys } from "../input/input-error.js";
import { counted, short } from "../numerics/format.js";
import { saveText } from "../report/files.js";
import { oneLine } from "../report/plain-text.js";
import { buildSolvers } from "../runner/build.js";
import { contextOf, type Entry } from "../runner/suite.js";
import type { Claim } from "../schema/claim.js";
import type { Options } from "../schema/common.js";
import { entriesOf, narrowed } from "./catalogue.js";
import { withPool } from "./with-pool.js";

interface Flags {
  case: string;
  solver?: string;
  model?: string;
  cells: number;
  time?: number;
  cfl?: number;
  set?: Options;
  out?: string;
}

export async function run(suite: string, flags: Flags): Promise<number> {
  const entry = chooseEntry(await entriesOf(suite), flags);
  const claim = { cfl: flags.cfl, ...splitSettings(entry, flags.set ?? {}) };
  const { minCells } = contextOf(entry, claim).subject;
  if (flags.cells < minCells) throw new InputError(`${entry.name} needs at least ${minCells} cells`);

  buildSolvers([entry]);
  const reply = await withPool(1, (pool) =>
    pool.run(entry, "tabulate", claim, { id: flags.case, cells: flags.cells, time: flags.time }),
  );
  if (!("value" in reply)) {
    console.error(oneLine(`fluxcheck: ${entry.name} on ${flags.case}: ${reply.message}`));
    return reply.status === "skipped" ? 2 : 3;
  }
  const { columns, time, steps } = reply.value;
  const rows = Array.from(columns.x, (_, i) => Object.values(columns).map((column) => column[i]));
  const csv = [Object.keys(columns), ...rows].map((row) => `${row.join(",")}\n`).join("");
  if (flags.out) saveText(flags.out, csv);
  else process.stdout.write(csv);
  console.error(oneLine(`${entry.name} on ${flags.case}: t = ${short(time, 6)} after ${counted(steps, "step")}`));
  return 0;
}

function chooseEntry(entries: Entry[], flags: Flags): Entry {
  const named = narrowed(narrowed(entries, "solver", flags.solver), "model", flags.model);
  lookUp("case", flags.case, Object.assign({}, ...named.map(({ cases }) => cases)));
  const [first, ...others] = named.filter(({ cases }) => Object.hasOwn(cases, flags.case));
  const rivals = others.filter(({ name, model }) => name !== first.name || model !== first.model);
  if (rivals.length === 0) return first;
  const choices = [first, ...rivals].map(({ name, model }) => `${name} on ${model.id}`).join(", ");
  throw new InputError(`several solvers have the case "${flags.case}": ${choices}. Choose with --solver and --model`);
}

function splitSettings({ model, solver }: Entry, given: Options): Pick<Claim, "parameters" | "options"> {
  requireKnownKeys("parameter or option", given, [
    ...Object.keys(model.parameters),
    ...Object.keys(solver.options ?? {}),
  ]);
  const parameters: Record<string, number> = {};
  const options: Options = {};
  for (const [name, value] of Object.entries(given)) {
    if (!(name in model.parameters)) options[name] = value;
    else if (typeof value === "number") parameters[name] = value;
    else throw new InputError(`--set ${name}: expected a number, but found ${JSON.stringify(value)}`);
  }
  return { parameters, options };
}
