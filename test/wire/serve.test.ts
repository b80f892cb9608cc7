import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { SCHEMES } from "../../src/schemes/all.js";
import { main } from "../support/command.js";
import { resultsOf } from "../support/harness.js";

const command = (scheme, model) => [process.execPath, main, "serve", scheme, "--model", model];

it.each([
  [
    "suliciu-relaxation",
    "euler",
    {
      "cell-entropy": { steps: 1 },
      positivity: { cfl: 2, options: { rule: "literal" }, holds: false },
      published: { data: "berthon-2005", table: "blast" },
    },
  ],
  [
    "hydrostatic-reconstruction",
    "shallow-water",
    { "well-balanced-moving": false, order: { atLeast: 1, boundaries: ["prescribed"] } },
  ],
  ["tang-relaxing-1", "burgers", { "asymptotic-preserving": { options: { alpha: -2 } } }],
])("%s gives the same results in process and through serve", async (scheme, model, claims) => {
  const { boundaries, stencil, minCells, unknowns, cfl, options, limit } = SCHEMES[scheme];
  const supports = {
    cfl,
    options,
    limit: limit && { parameter: limit.parameter, command: command("tang-relaxed-1", model) },
  };
  const served = await resultsOf({
    name: scheme,
    command: command(scheme, model),
    model,
    boundaries,
    stencil,
    minCells,
    unknowns,
    supports,
    claims,
  });
  expect(served.every(({ status }) => status === "pass" || status === "expected-fail")).toBe(true);
  expect(served).toEqual(await resultsOf({ scheme, model, claims }));
});

it("serve answers a plain dialogue, and a bad request with an error", () => {
  const start = {
    op: "start",
    model: "shallow-water",
    parameters: { g: 9.81 },
    mesh: { cells: [4], lower: [0], upper: [1] },
    boundary: { left: { type: "wall" }, right: { type: "wall" } },
    time: 0,
    fields: { h: [1, 1, 2, 2], hu: [0, 0, 0, 0] },
    coefficients: { z: [0, 0, 0, 0] },
    forced: false,
    unknownKey: 1,
  };
  const requests = [
    { op: "advance", maxSteps: 1 },
    { ...start, fields: { h: [1], hu: [0] } },
    { op: "stop" },
    start,
    { op: "advance" },
    { op: "advance", until: null, maxSteps: 1 },
  ];
  const [program, ...args] = command("rusanov", "shallow-water");
  const output = execFileSync(program, args, {
    input: ["{oops", ...requests.map((request) => JSON.stringify(request))].join("\n"),
    encoding: "utf8",
  });
  const replies = output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(replies).toMatchObject([
    ...[/not JSON/, /needs a start/, /1 values where 4/, /unknown op/].map((cause) => ({
      error: expect.stringMatching(cause),
    })),
    { ok: true },
    { error: expect.stringMatching(/needs "until" or "maxSteps"/) },
    {
      time: expect.closeTo((0.45 * 0.25) / Math.sqrt(2 * 9.81), 14),
      steps: 1,
      fields: { h: [1, 1.225, 1.775, 2].map((h) => expect.closeTo(h, 14)) },
    },
  ]);
});
