import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { refutes } from "../../src/search/finding.js";
import { roughData } from "../../src/search/rough-data.js";
import { SampleSpace } from "../../src/search/sample-space.js";
import { search } from "../../src/search/search.js";
import { workspace } from "../support/command.js";
import { check, subjectOf } from "../support/harness.js";
import { rusanov, withProblem } from "../support/solvers.js";

describe("a failure in a small ball of the data", () => {
  const subject = subjectOf("rusanov", "burgers", { range: { u: [-1, 1] } });
  const space = new SampleSpace(subject, {
    family: roughData(subject),
    boundaries: ["periodic"],
    regimes: [],
    mostSteps: 1,
    cells: 3,
  });
  const seen = [];
  async function judge({ fields: { u } }) {
    seen.push(...u);
    const distance = Math.hypot(u[0] - 0.31, u[1] + 0.62, u[2] - 0.87);
    return { margin: distance < 0.04 ? 2 : 0, score: -distance, describe: () => "inside" };
  }
  async function timesFound(samples, climbs) {
    let found = 0;
    for (let seed = 0; seed < 10; seed++)
      found += (await search(space, judge, { samples, climbs, patience: 0, shrinks: 0 }, seed)).witness ? 1 : 0;
    return found;
  }

  it("is reached by climbing, where as many more samples miss it", async () => {
    expect(await timesFound(600, 0)).toBeLessThanOrEqual(1);
    expect(await timesFound(200, 400)).toBeGreaterThanOrEqual(7);
  });

  it("is looked for within the hypotheses only", async () => {
    await timesFound(20, 200);
    expect(seen.every((u) => Math.abs(u) <= 1)).toBe(true);
  });
});

it("shrinking gives few cells and round numbers, and keeps the failure far above round-off", async () => {
  const {
    data,
    search: { worstMargin },
  } = await check(rusanov("burgers", { viscosity: 0.9 }), "burgers", "tvd");
  expect(data.fields.u.length).toBeLessThanOrEqual(4);
  expect(data.fields.u.every((u) => u === Number(u.toPrecision(2)))).toBe(true);
  expect(refutes({ margin: worstMargin / 1e9 })).toBe(true);
});

describe("a witness in a suite", () => {
  const rare = withProblem(rusanov("burgers"), (problem) =>
    problem.fields.u[0] === 0.123456 ? { ...problem, cfl: 3 } : problem,
  );
  const boundary = { left: { type: "periodic" }, right: { type: "periodic" } };
  const input = {
    parameters: {},
    mesh: { cells: [4], lower: [0], upper: [1] },
    boundary,
    fields: { u: [0.123456, 1, 0, 0] },
    coefficients: {},
    steps: 1,
    seed: 0,
  };
  const witness = {
    schemaVersion: 1,
    suite: "suite.ts",
    solver: "rare",
    model: "burgers",
    check: "tvd",
    claim: {},
    message: "",
    margin: 2,
    input,
  };

  function checkWith(solver, claim, changes = {}) {
    const { folder } = workspace({ "kept/rare.json": { ...witness, ...changes } });
    return check(
      solver,
      "burgers",
      "tvd",
      claim,
      { witnesses: ["kept/rare.json"] },
      { file: join(folder, "suite.ts") },
    );
  }

  it("finds what sampling cannot, and passes once the fault is mended", async () => {
    expect((await check(rare, "burgers", "tvd")).status).toBe("pass");
    expect(await checkWith(rare, true)).toMatchObject({
      status: "fail",
      data: input,
      message: expect.stringContaining("the stored witness kept/rare.json"),
    });
    expect((await checkWith(rusanov("burgers"), true)).status).toBe("pass");
  });

  it.each([
    [{ range: { u: [2, 3] } }, {}, /witnesses\[0\]: kept\/rare.json would never be tried/],
    [true, { check: "entropy" }, /no claim of entropy/],
    [true, { model: "advection" }, /a witness on advection, not burgers/],
    [true, { input: { ...input, fields: { u: [1] } } }, /rare.json:\d+: input.fields.u: has 1 values/],
  ])("is refused if it does not fit: %#", async (claim, changes, message) => {
    await expect(checkWith(rare, claim, changes)).rejects.toThrow(message);
  });
});
