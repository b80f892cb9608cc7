import { availableParallelism } from "node:os";
import { spendBudget } from "../campaign/budget.js";
import { FileJournal } from "../campaign/journal.js";
import { entriesOfJobs, jobsOf, type Job } from "../campaign/plan.js";
import { sharesOf } from "../campaign/shares.js";
import { CHECKS } from "../checks/all.js";
import { InputError, lookUp } from "../input/input-error.js";
import { oneLine } from "../report/plain-text.js";
import { reportOf, type Bundle } from "../report/save.js";
import { withWitnesses } from "../report/witnesses.js";
import { bench } from "../runner/bench.js";
import { buildSolvers } from "../runner/build.js";
import { withStrict } from "../runner/suite.js";
import { verify, type Verdict } from "../runner/verify.js";
import { BENCH_CELLS } from "./arguments.js";
import { entriesOfAll } from "./catalogue.js";
import { deliver, requireDestination, startProgress, type Destination } from "./output.js";
import { submitToSlurm } from "./slurm.js";
import { requireCompatible, type VerifyOptions } from "./verify-options.js";
import { withPool, withWorker } from "./with-pool.js";

async function jobsIn(suites: readonly string[], { only, strict }: VerifyOptions): Promise<Job[]> {
  only?.forEach((check) => lookUp("check", check, CHECKS));
  const jobs = jobsOf(
    (await entriesOfAll(suites)).map((entry) => ({
      ...withStrict(entry, strict || entry.declaration.strict),
      claims: entry.claims.filter(({ check }) => only?.includes(check) ?? true),
    })),
  );
  if (jobs.length > 0) return jobs;
  throw new InputError(
    `nothing to check: ${suites.join(", ")} makes no claim${only ? ` of ${only.join(" or ")}` : "; fluxcheck explore finds some"}`,
  );
}

/** Undefined if the jobs went to Slurm, and were not waited for. */
export async function verifySuites(suites: readonly string[], options: VerifyOptions): Promise<Bundle | undefined> {
  const start = performance.now();
  requireCompatible(options);
  const { out, seed = 1, profile = "quick", shard: part } = options;
  const all = await jobsIn(suites, options);
  if (options.slurm) {
    if (options.build !== false) buildSolvers(entriesOfJobs(all));
    return submitToSlurm(suites, all, { ...options, seed, profile });
  }
  // Before the build, whose products are no part of what the shards must share.
  const { jobs, shard } = part
    ? sharesOf(all, part.count, profile, () => out ?? ".")[part.index - 1]
    : { jobs: all, shard: undefined };
  const entries = entriesOfJobs(jobs);
  if (options.build !== false) buildSolvers(entries);
  if (jobs.length === 0) options.onNote?.(`This shard is empty: the run has only ${all.length} claims.`);

  async function verifyAll(coverageFolder?: string): Promise<Verdict[]> {
    const journal = out === undefined ? undefined : new FileJournal(out, entries, { ...options, seed, profile });
    const threads = Math.min(options.jobs ?? availableParallelism(), options.budget ? Infinity : jobs.length || 1);
    const progress = await startProgress(jobs.length);
    return withPool(
      threads,
      async (pool) => {
        const verdicts = await verify(entries, pool, { seed, profile, journal, onResult: progress.advance });
        progress.stop();
        if (options.resume && journal) options.onNote?.(journal.summary);
        if (!options.budget) return verdicts;
        const budget = { seed, deadline: start + 1000 * options.budget, threads, journal };
        return spendBudget(
          jobs.map(({ stated }) => stated),
          verdicts,
          pool,
          budget,
        );
      },
      { coverageFolder },
    );
  }
  const { value: verdicts, coverage } = options.coverage
    ? await (await import("../runner/coverage.js")).withCoverage(verifyAll)
    : { value: await verifyAll(), coverage: undefined };
  const { timings, results: failures } = options.bench
    ? await bench(entries, withWorker, { cells: BENCH_CELLS })
    : { timings: [], results: [] };
  const { results, witnesses } = withWitnesses(
    out,
    verdicts,
    jobs.map(({ witnessPath }) => witnessPath),
  );
  return {
    report: reportOf({ seed, profile, results: [...results, ...failures], timings, coverage, shard }),
    witnesses,
  };
}

export async function run(suites: string[], flags: VerifyOptions & Destination): Promise<number> {
  requireCompatible(flags);
  requireDestination(flags);
  const bundle = await verifySuites(suites, { ...flags, onNote: (note) => console.error(oneLine(note)) });
  // Nothing has been decided yet.
  return bundle ? deliver(bundle, flags) : 3;
}
