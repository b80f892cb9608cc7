import { CHECKS } from "../checks/all.js";
import { cflLimit } from "../checks/cfl-limit.js";
import { Inapplicable, type Context, type Outcome, type RunSettings } from "../checks/check.js";
import { selfTest, type Remarks } from "../checks/self-test.js";
import { InputError, lookUp } from "../input/input-error.js";
import type { CheckId, Claim } from "../schema/claim.js";
import type { Input } from "../schema/witness.js";
import { isFinding, refutes, type Discard, type Finding } from "../search/finding.js";
import { Breakdown, ContractError } from "../solver/errors.js";
import { request } from "../solver/session.js";
import { measureAccuracy } from "../timing/accuracy.js";
import { measureThroughput, type Workload } from "../timing/throughput.js";
import type { Schemes } from "./solver-of.js";
import { storeOutcome, type StoredOutcome } from "./stored-outcome.js";
import { contextOf, prepared, reloadSuite, withStrict, type Entry } from "./suite.js";
import { tabulateCase } from "./tabulate-case.js";

/** All that a worker can be asked to do with a solver. Arguments and results cross threads, so they are plain data. */
const TASKS = {
  selfTest: async (context: Context, _: undefined, { declaration }: Entry): Promise<Remarks> =>
    declaration.batch ? {} : selfTest(context.subject),

  async check(
    context: Context,
    { check, ...settings }: RunSettings & { check: CheckId },
    entry: Entry,
  ): Promise<StoredOutcome> {
    return storeOutcome(await prepared(entry, check, context).run(settings));
  },

  cflLimit: (context: Context, { check, holds, ...settings }: RunSettings & { check: CheckId; holds: boolean }) =>
    cflLimit(CHECKS[check], context, settings, holds),

  async replay(context: Context, { check, input }: { check: CheckId; input: Input }): Promise<StoredOutcome> {
    const { judge } = CHECKS[check].prepare(context);
    if (!judge) throw new InputError(`${check} has no witnesses`);
    return storeOutcome(replayed(input, await judge(input)));
  },

  throughput: (context: Context, workload: Workload) => measureThroughput(context.subject, workload),

  accuracy: (context: Context) => measureAccuracy(context.subject),

  tabulate: (context: Context, { id, ...settings }: { id: string; cells?: number; time?: number }) =>
    tabulateCase(context.subject, lookUp("case", id, context.cases), settings),
};

function replayed(input: Input, finding: Finding | Discard | undefined): Outcome {
  if (!isFinding(finding))
    return { verdict: "inconclusive", message: finding?.discarded ?? "the input says nothing about this claim" };
  const evidence = finding.evidence;
  if (!refutes(finding)) return { verdict: "held", message: "the witness no longer refutes the claim", evidence };
  return {
    verdict: "refuted",
    message: finding.describe(),
    evidence,
    witness: { input, finding },
  };
}

export type TaskName = keyof typeof TASKS;
export type TaskArguments<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskValue<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** Why a task gave no value. */
export interface TaskFailure {
  status: "skipped" | "error";
  message: string;
}

export type TaskReply<Name extends TaskName> = { value: TaskValue<Name> } | TaskFailure;

export interface TaskMessage<Name extends TaskName = TaskName> {
  name: Name;
  file: string;
  index: number;
  /** A flag may have overridden the suite. */
  strict?: boolean;
  claim: Claim;
  args: TaskArguments<Name>;
  /** Counts the starts and ends of requests to the solver, so it is odd while one is open. */
  heartbeat: Int32Array;
}

/** The function that a worker thread exports. Each thread loads a suite once. */
export function taskHandler(schemes: Schemes): (message: TaskMessage) => Promise<TaskReply<TaskName>> {
  const suites = new Map<string, Promise<Entry[]>>();
  return async ({ name, file, index, strict, claim, args, heartbeat }) => {
    if (!suites.has(file)) suites.set(file, reloadSuite(file, schemes));
    const entry = (await (suites.get(file) as Promise<Entry[]>))[index];
    return perform(withStrict(entry, strict), name, claim, args, () => void Atomics.add(heartbeat, 0, 1));
  };
}

/** Runs a task in this thread. Whatever goes wrong costs this task only. */
export async function perform<Name extends TaskName>(
  entry: Entry,
  name: Name,
  claim: Claim,
  args: TaskArguments<Name>,
  heartbeat = (): void => {},
): Promise<TaskReply<Name>> {
  const task = TASKS[name] as (context: Context, args: TaskArguments<Name>, entry: Entry) => Promise<TaskValue<Name>>;
  let reply: TaskReply<Name>;
  try {
    reply = { value: await task(contextOf(entry, claim, heartbeat), args, entry) };
  } catch (error) {
    reply = failureOf(error);
  }
  try {
    const log = await request({ heartbeat }, () => entry.solver.close?.());
    if ("value" in reply || reply.status !== "error" || typeof log !== "string" || reply.message.includes(log))
      return reply;
    return { ...reply, message: reply.message + log };
  } catch (error) {
    return failureOf(error);
  }
}

function failureOf(error: unknown): TaskFailure {
  if (error instanceof Inapplicable) return { status: "skipped", message: error.message };
  const isExpected = error instanceof ContractError || error instanceof Breakdown || error instanceof InputError;
  return { status: "error", message: isExpected ? error.message : `unexpected ${String(error)}` };
}
