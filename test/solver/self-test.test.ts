import { fluxSolver, stepSolver } from "fluxcheck";
import { expect, it } from "vitest";
import { check } from "../support/harness.js";
import { mapFields, rusanov, withLimits, withProblem, withReply } from "../support/solvers.js";

const sound = rusanov("advection");
let runs = 0;

it.each([
  ["does nothing", stepSolver({ step() {} }), /nothing moves/],
  ["only diffuses", rusanov("advection", { flux: () => [0] }), /does not move as the model says/],
  ["moves backwards", rusanov("advection", { flux: ([u], { a }) => [-a * u] }), /does not move as the model says/],
  ["never reports time", withReply(sound, (reply) => ({ ...reply, time: 0 })), /time does not advance/],
  ["always takes a step", withLimits(sound, () => ({ maxSteps: 1 })), /must take no step/],
  ["ignores maxSteps", withLimits(sound, ({ until }) => ({ until })), /maxSteps is ignored/],
  ["ignores until", withLimits(sound, ({ maxSteps }) => ({ maxSteps })), /until is ignored/],
  [
    "loses its data",
    withReply(sound, (reply) => mapFields(reply, (u) => u.map(() => 1))),
    /zero steps do not return the data/,
  ],
  [
    "returns ghost cells",
    withReply(sound, (reply) => mapFields(reply, (u) => [0, ...u, 0])),
    /1 ghost cell\(s\) a side/,
  ],
  [
    "misnames a field",
    withReply(sound, (reply) => ({ ...reply, fields: { U: reply.fields.u } })),
    /"u" is missing from the reply: expected u, found U/,
  ],
  ["returns nothing", withReply(sound, () => undefined), /advance must return/],
  ["returns no run", { start: () => undefined }, /start must return/],
  ["returns a bare number as its flux", fluxSolver({ flux: ([u]) => u }), /flux must return a list of 1/],
  [
    "remembers earlier runs",
    withProblem(sound, (problem) => ({ ...problem, cfl: 0.2 + (runs++ % 7) / 20 })),
    /two different results/,
  ],
])("a solver that %s gets an error, and no pass", async (_, solver, message) => {
  const result = await check(solver, "advection", "tvd");
  expect(result.message).toMatch(message);
  expect(result.status).toBe("error");
});

it("a numerical fault that the self-test notices is still refuted", async () => {
  const broken = rusanov("advection", { flux: () => [NaN] });
  expect((await check(broken, "advection", "positivity")).status).toBe("fail");
});

it("a forcing that is dropped is named, and not taken for order 0", async () => {
  const unforced = withProblem(sound, (problem) => ({ ...problem, forcing: undefined }));
  expect(await check(unforced, "advection", "order", 1)).toMatchObject({
    status: "error",
    message: expect.stringContaining("forcing is ignored"),
  });
});
