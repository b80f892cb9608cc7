import { requireWritableFolder } from "../report/files.js";
import { reportOf } from "../report/save.js";
import { buildSolvers } from "../runner/build.js";
import { bench } from "../runner/verify.js";
import { entriesOfAll } from "./catalogue.js";
import { deliver } from "./output.js";
import { withPool } from "./with-pool.js";

export async function run(suites: string[], { out, cells }: { out: string; cells: number }): Promise<number> {
  const entries = await entriesOfAll(suites);
  requireWritableFolder(out);
  buildSolvers(entries);
  const { timings, failures } = await withPool(1, (pool) => bench(entries, pool, cells));
  return deliver(reportOf({ seed: 0, profile: "quick", results: failures, timings }), out);
}
