import { mapValues, tabulate } from "../numerics/arrays.js";
import type { ProblemMessage } from "../schema/protocol.js";
import type { Problem, Snapshot, Solver, SolverTraits } from "../solver/contract.js";
import { Breakdown, ContractError } from "../solver/errors.js";
import type { Launch } from "./child.js";
import { Connection } from "./connection.js";
import { decodeArray, decodeNumber, encodeArrays, type Message } from "./message.js";

export interface ProcessSettings extends Launch {
  /** Seconds for one reply. */
  timeout: number;
  traits: Omit<SolverTraits, "equilibrium"> & { equilibrium?: boolean };
}

/** A program that speaks the wire protocol, as a solver. One process serves all runs until `close`, or until it dies. */
export function processSolver({ timeout, traits, ...launch }: ProcessSettings): Solver {
  let connection: Connection | undefined;

  async function ask(request: Message, problem: Problem): Promise<Message> {
    const reply = await (connection as Connection).ask(request, (question) => answer(question, problem));
    if (reply.error === undefined || reply.error === null) return reply;
    throw new Breakdown(`the solver reported ${JSON.stringify(reply.error).slice(0, 300)}`);
  }

  function pose(op: "start" | "equilibrium", problem: Problem): Promise<Message> {
    if (!connection?.isOpen) connection = new Connection(launch, timeout);
    return ask({ op, ...encodeProblem(problem) }, problem);
  }

  return {
    ...traits,
    equilibrium: traits.equilibrium
      ? async (problem) => decodeFields((await pose("equilibrium", problem)).fields)
      : undefined,
    async start(problem) {
      const reply = await pose("start", problem);
      if (reply.ok !== true)
        throw new ContractError(`the reply to start must be {"ok":true}, but is ${JSON.stringify(reply).slice(0, 60)}`);
      return {
        async advance(limits) {
          const { time, steps, fields, entropy, entropyFlux } = await ask({ op: "advance", ...limits }, problem);
          // The session checks these, as it does for any solver.
          return {
            time: decodeNumber(time),
            steps,
            fields: decodeFields(fields),
            entropy: decodeArray(entropy),
            entropyFlux: decodeArray(entropyFlux),
          } as Snapshot;
        },
      };
    },
    async close() {
      await Promise.all([connection?.close(), traits.limit?.solver.close?.()]);
      const tail = connection?.tail;
      connection = undefined;
      return tail;
    },
  };
}

function encodeProblem(problem: Problem): ProblemMessage {
  const { model, parameters, mesh, boundary, time, equations, unknowns, cfl, options, entropy, seed } = problem;
  return {
    model,
    parameters,
    mesh,
    boundary: { left: { type: boundary.left.type }, right: { type: boundary.right.type } },
    time,
    fields: encodeArrays(Object.fromEntries(equations.fields.map((name) => [name, problem.fields[name]]))),
    coefficients: encodeArrays(problem.coefficients),
    forced: problem.forcing !== undefined,
    odd: equations.fields.filter((_, k) => equations.mirror[k] < 0),
    unknowns,
    cfl,
    options: Object.keys(options).length > 0 ? options : undefined,
    entropy,
    seed,
  };
}

function decodeFields(fields: unknown): Snapshot["fields"] {
  return (typeof fields === "object" && fields ? mapValues(fields as Message, decodeArray) : {}) as Snapshot["fields"];
}

function answer(question: Message, problem: Problem): Message {
  const time = decodeNumber(question.time);
  if (typeof time !== "number") throw new ContractError(`a ${String(question.op)} request needs a number under "time"`);
  if (!Number.isFinite(time))
    throw new Breakdown(`the solver asked for the ${String(question.op)} at t = ${time}`, { isFatal: true });
  if (question.op === "ghost") return { ghost: ghostValues(question, time, problem) };
  return {
    source: encodeArrays(
      problem.forcing?.(time) ?? mapValues(problem.fields, (field) => new Float64Array(field.length)),
    ),
  };
}

function ghostValues(
  { side, layers, inner }: Message,
  time: number,
  { boundary, equations }: Problem,
): Record<string, number[]> {
  const names = [...equations.fields, ...equations.coefficients];
  const given = side === "left" || side === "right" ? boundary[side] : undefined;
  if (given?.type !== "prescribed")
    throw new ContractError('a ghost request needs "side": "left" or "right", and that side must be prescribed');
  if (!Number.isInteger(layers) || Number(layers) < 1 || Number(layers) > 100)
    throw new ContractError('a ghost request needs "layers", from 1 to 100');
  const state = mapValues((inner ?? {}) as Message, decodeNumber) as Record<string, number>;
  if (names.some((name) => typeof state[name] !== "number"))
    throw new ContractError(`a ghost request needs "inner", with ${names.join(", ")}`);
  const ghosts = tabulate(Number(layers), (layer) => given.ghost(time, layer + 1, state));
  return Object.fromEntries(names.map((name) => [name, ghosts.map((ghost) => ghost[name])]));
}
