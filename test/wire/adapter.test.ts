import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { problemOf } from "../../src/solver/session.js";
import { parseMessage } from "../../src/wire/message.js";
import { projectFile, workspace } from "../support/command.js";
import { entriesOf, subjectOf } from "../support/harness.js";
import { checkNodeSolver, nodeSolver, nodeSuite, resultsIn } from "../support/wire.js";

const statuses = (results) => results.map(({ status }) => status);
const isRough = "run.mesh.cells[0] < 40 && Math.min(...run.fields.u) < -6";

it("a solver that knows only the two requests gets its verdicts from one process a job, in messages that fit the schema", async () => {
  const record = `
    const log = (tag) => (message) => (fs.appendFileSync("log", JSON.stringify([tag, message, process.pid]) + "\\n"), message);
    const plainRead = read, plainSend = send;
    read = () => { const message = plainRead(); return message && log("toSolver")(message); };
    send = (message) => plainSend(log("fromSolver")(message))`;
  const { folder, text } = workspace({ "solver.cjs": nodeSolver(record) });
  expect(statuses(await resultsIn(folder, nodeSuite({ tvd: { steps: 1 }, order: 1 })))).toEqual(["pass", "pass"]);
  const log = text("log")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const ajv = new Ajv({ strictTypes: false }).addSchema(
    JSON.parse(projectFile("docs/schemas/protocol.schema.json")),
    "wire",
  );
  expect(log.filter(([tag, message]) => !ajv.validate(`wire#/definitions/${tag}`, message))).toEqual([]);
  expect(log.filter(([, message]) => message.op === "start").length).toBeGreaterThan(1000);
  expect(new Set(log.map(([, , pid]) => pid)).size).toBeLessThanOrEqual(3);
});

it("log text, CRLF, unknown keys and replies in pieces do no harm", async () => {
  const chatty = `send = (message) => {
    const line = JSON.stringify({ note: "NaN {", ...message }) + "\\r\\n";
    ["step done {1}\\n", "\\n", line.slice(0, 5), line.slice(5)].forEach(write);
  }`;
  expect(statuses(await checkNodeSolver(chatty, { tvd: { steps: 1 } }))).toEqual(["pass"]);
});

it.each(["null", '"NaN"', "NaN", "-nan", "Infinity", "-inf", "1e999"])("%s is a blow-up", async (word) => {
  const hooks = `send = (message) => write(JSON.stringify(message).replace(message.steps && ${isRough} ? /\\[[^,]+/ : /$^/, '[${word}') + "\\n")`;
  expect(await checkNodeSolver(hooks, { positivity: true })).toMatchObject([
    { status: "fail", message: expect.stringMatching(/u\[0\] became -?(NaN|Infinity)/) },
  ]);
});

it("a bare word inside a string stays text", () => {
  expect(parseMessage('{"error":"a \\" NaN b","time":NaN}')).toEqual({ error: 'a " NaN b', time: "NaN" });
});

describe("a breakdown on harsh data refutes positivity, and other checks go on", () => {
  it.each([
    ["an error reply", `onReply = (reply) => (${isRough} ? { error: "too negative" } : reply)`],
    [
      "a death",
      `onReply = (reply) => { if (${isRough} && run.boundary.left.type === "periodic" && run.mesh.cells[0] % 4 === 0) { console.error("too negative"); process.exit(4); } return reply; }`,
    ],
  ])("%s", async (_, hooks) => {
    const [positivity, conservation] = await checkNodeSolver(hooks, { positivity: true, conservation: { steps: 1 } });
    expect(positivity).toMatchObject({ status: "fail", message: expect.stringContaining("too negative") });
    expect(Math.min(...positivity.data.fields.u)).toBeLessThan(-6);
    expect([conservation.status, conservation.search.discarded > 0]).toEqual(["pass", true]);
  });
});

describe("a solver gets an error that names the cause, with the end of its standard error, if it", () => {
  it.each([
    ["dies at once", "process.exit(7)", /exited with status 7/],
    [
      "is killed in its first step",
      'onReply = (reply) => (reply.steps ? process.kill(process.pid, "SIGSEGV") : reply)',
      /killed by SIGSEGV/,
    ],
    [
      "dies after some runs, whatever the data",
      "onStart = () => { if (starts > 100) process.exit(1); }",
      /a new process survives the same input/,
    ],
    ["hangs", "onReply = () => { for (;;); }", /no reply to advance within the timeout of 1.5 s/],
    [
      "asks for the source for ever",
      'onReply = () => { for (;;) { send({ op: "source", time: 0 }); read(); } }',
      /no reply to advance/,
    ],
    [
      "does not flush",
      'let held = ""; send = (message) => (held += JSON.stringify(message) + "\\n"); process.on("exit", () => write(held))',
      /output is not flushed/,
    ],
    ["ends no line", "send = (message) => write(JSON.stringify(message))", /no newline ends it/],
    ["indents its replies", 'send = (message) => write(" " + JSON.stringify(message) + "\\n")', /counts as log text/],
    ["writes one endless line", 'for (;;) write("x".repeat(65536))', /floods its output: a line is longer than 16 MiB/],
    ["logs without end", 'for (;;) write("residual 1e-3\\n".repeat(5000))', /floods its output with log text/],
    [
      "replies twice",
      "send = (message) => write((JSON.stringify(message) + '\\n').repeat(2))",
      /nothing asked for|no number under "time"/,
    ],
    ["prints a Python dict", `send = () => write("{'ok': True}\\n")`, /use json.dumps/],
    ["drops the E of an exponent", `onReply = () => write('{"time":1.0-100}\\n')`, /an E before the exponent/],
    [
      "returns too few values",
      "onReply = (reply) => ({ ...reply, fields: { u: reply.fields.u.slice(1) } })",
      /has 47 values where 48 are due/,
    ],
    [
      "returns numbers as text",
      "onReply = (reply) => ({ ...reply, fields: { u: reply.fields.u.map(String) } })",
      /not a number/,
    ],
    [
      "returns its input",
      "onStart = (request) => void (run.data = request.fields.u); onReply = (reply) => ({ ...reply, fields: { u: run.data } })",
      /nothing moves/,
    ],
    ["refuses the model", 'onStart = () => ({ error: "unknown model" })', /reported "unknown model"/],
    ["does not say ok", "onStart = () => ({})", /must be \{"ok":true\}/],
    [
      "asks for ghosts at a periodic side",
      'onReply = () => ({ op: "ghost", side: "left", time: 0 })',
      /must be prescribed/,
    ],
  ])("%s", async (_, hooks, cause) => {
    const [{ status, message }] = await checkNodeSolver(
      `fs.writeSync(2, "last words\\n"); ${hooks}`,
      { tvd: true },
      { timeout: cause.source.includes("floods") ? 20 : 1.5 },
    );
    expect(message).toMatch(cause);
    expect(message).toContain("[standard error: last words]");
    expect(status).toBe("error");
  });
});

it("a solver that hangs in one job is started afresh for the next", async () => {
  const results = await checkNodeSolver(
    "onStart = ({ forced }) => { while (forced); }",
    { order: 1, tvd: { steps: 1 } },
    { timeout: 1.5 },
  );
  expect(statuses(results)).toEqual(["error", "pass"]);
});

it.each([
  [["no-such-solver"], /could not be started as "no-such-solver": no such program; .* write \.\/no-such-solver/],
  [["python3 solver.py"], /separate items/],
  [["./solver.cjs"], /not executable/],
])("the command %j is explained", async (command, cause) => {
  expect(await checkNodeSolver("", { tvd: true }, { command })).toMatchObject([
    { status: "error", message: expect.stringMatching(cause) },
  ]);
});

it("arguments reach the solver as they stand, with no shell between", async () => {
  const argument = "$HOME; a  b *";
  const hooks = `onStart = () => (process.argv[2] === ${JSON.stringify(argument)} && process.env.MODE === "fast" ? undefined : { error: "changed" })`;
  const entry = { command: [process.execPath, "solver.cjs", argument], env: { MODE: "fast" } };
  expect(statuses(await checkNodeSolver(hooks, { tvd: { steps: 1 } }, entry))).toEqual(["pass"]);
});

it("a single-precision solver passes once it says so, and its faults are still found", async () => {
  const single = (factor) =>
    `onReply = (reply) => ({ ...reply, time: Math.fround(reply.time), fields: { u: reply.fields.u.map((u) => Math.fround(reply.steps ? ${factor} * u : u)) } })`;
  expect(
    statuses(await checkNodeSolver(single(1), { conservation: { steps: 3 }, order: 1 }, { precision: "single" })),
  ).toEqual(["pass", "pass"]);
  expect(statuses(await checkNodeSolver(single(1.0001), { conservation: true }, { precision: "single" }))).toEqual([
    "fail",
  ]);
});

it("a solver's own equilibrium is asked for over the wire", async () => {
  const still = `
    const lines = require("node:readline").createInterface({ input: process.stdin });
    lines.on("line", (line) => console.log(JSON.stringify(JSON.parse(line).op === "equilibrium" ? { fields: { h: [1, 2], hu: [0, null] } } : {})));`;
  const suite = {
    ...nodeSuite({ "well-balanced-rest": true }),
    model: "shallow-water",
    supports: { equilibrium: true },
  };
  const [{ solver }] = entriesOf(suite, `${workspace({ "solver.cjs": still }).folder}/suite.json`);
  const setup = {
    parameters: { g: 1 },
    mesh: { cells: [2], lower: [0], upper: [1] },
    boundary: { left: { type: "wall" }, right: { type: "wall" } },
    fields: { h: [1, 1], hu: [0, 0] },
    coefficients: { z: [0, 0] },
  };
  expect(await solver.equilibrium(problemOf(subjectOf(solver, "shallow-water"), setup))).toEqual({
    h: [1, 2],
    hu: [0, NaN],
  });
  await solver.close();
});
