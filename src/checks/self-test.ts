import type { Fields } from "../mesh/mesh.js";
import { dot, largest, maxAbs } from "../numerics/arrays.js";
import { short } from "../numerics/format.js";
import { attempt, Breakdown, ContractError } from "../solver/errors.js";
import { Session, type Setup } from "../solver/session.js";
import { relativeRoundOff, type Subject } from "../solver/subject.js";
import { usualScenario } from "../studies/usual-scenario.js";

const CELLS = 48;

/**
 * Shows that a solver is wired up, on smooth data. A wiring mistake throws a `ContractError`.
 * Anything else that is wrong is returned as a doubt: it may be a numerical fault, so the checks still get to refute
 * the solver, but none of them may pass it.
 */
export async function selfTest(subject: Subject): Promise<string | undefined> {
  const scenario = usualScenario(subject);
  const discretised = scenario.on(Math.max(CELLS, subject.minCells));
  const setup = { ...discretised.setup, forcing: undefined };
  const horizon = scenario.duration / 4;

  const first = await attempt(async () => {
    const session = await Session.start(subject, setup);
    const data = session.now.fields;
    requireDataReturned(subject, data, await session.advance({ until: 0, maxSteps: 0 }));
    return { data, reply: await session.advance({ until: horizon, maxSteps: 1 }) };
  });
  if (first instanceof Breakdown) {
    if (first.blowUp) return `on smooth data, ${first.message}`;
    throw new ContractError(`on smooth data, ${first.message}`);
  }
  const { data, reply } = first;
  if (!(reply.time > 0))
    throw new ContractError("time does not advance: one step was asked for, and the time reported is still 0");
  if (reply.steps !== 1)
    throw new ContractError(`maxSteps is ignored: one step was asked for, and ${reply.steps} were reported`);
  if (isSame(data, reply.fields))
    throw new ContractError("nothing moves: after a step on a smooth wave, the fields are unchanged");

  const doubt = await attempt(async () => {
    const again = await (await Session.start(subject, setup)).advance({ until: horizon, maxSteps: 1 });
    if (!isClose(subject, reply.fields, again.fields)) {
      throw new ContractError(
        "the same input gave two different results: is state left over from the last run, or a random seed not set?",
      );
    }
    await requireUntilObeyed(subject, setup, reply.time);
    return doubtAboutMotion(data, reply.fields, reply.time, discretised.rate());
  });
  return doubt instanceof Breakdown ? `on smooth data, ${doubt.message}` : doubt;
}

const isSame = (a: Fields, b: Fields): boolean =>
  Object.keys(a).every((name) => a[name].every((value, i) => value === b[name][i]));

function relativeGap(a: Float64Array, b: Float64Array): number {
  return largest(a.length, (i) => Math.abs(a[i] - b[i])) / (maxAbs(a) || 1);
}

function isClose(subject: Subject, a: Fields, b: Fields): boolean {
  return Object.keys(a).every((name) => relativeGap(a[name], b[name]) <= relativeRoundOff(subject));
}

function requireDataReturned(subject: Subject, data: Fields, reply: Session["now"]): void {
  if (reply.steps !== 0 || reply.time !== 0) {
    throw new ContractError(
      `maxSteps 0 with until 0 must take no step, but the reply has ${reply.steps} step(s) and time ${short(reply.time)}`,
    );
  }
  const wrong = Object.keys(data).find(
    (name) => relativeGap(data[name], reply.fields[name]) > relativeRoundOff(subject),
  );
  if (wrong)
    throw new ContractError(
      `zero steps do not return the data: ${wrong} is off by ${short(relativeGap(data[wrong], reply.fields[wrong]), 2)} of its size`,
    );
}

/** A scheme may be unable to shorten its step, but it must stop at the first step that reaches `until`. */
async function requireUntilObeyed(subject: Subject, setup: Setup, dt: number): Promise<void> {
  const { time, steps } = await (await Session.start(subject, setup)).advance({ until: dt / 4, maxSteps: 4 });
  if (steps > 1 && time > dt / 2)
    throw new ContractError(
      `until is ignored: asked to stop at t = ${short(dt / 4)}, the solver went on to ${short(time)}`,
    );
}

/** The change in a step, projected on the exact rate of change, is about 1 for any consistent scheme. */
function doubtAboutMotion(data: Fields, after: Fields, dt: number, rate: Fields): string | undefined {
  const shares = Object.keys(data).map(
    (name) =>
      dot(
        after[name].map((value, i) => value - data[name][i]),
        rate[name],
      ) /
      (dt * dot(rate[name], rate[name])),
  );
  const best = Math.max(...shares.filter(Number.isFinite));
  return best > 0.1
    ? undefined
    : `a smooth wave does not move as the model says: one step made ${short(best, 2)} times the exact change`;
}
