import { fluxSolver, stepSolver } from "fluxcheck";
import { describe, expect, it } from "vitest";
import { breakdownLines } from "../../src/report/summary.js";
import { SCHEMES } from "../../src/schemes/all.js";
import { mildnessOf } from "../../src/search/mild-data.js";
import { check, startOn, subjectOf } from "../support/harness.js";
import { mapFields, rusanov, withProblem, withReply } from "../support/solvers.js";

const samplesIn = ({ regimes }) => Object.fromEntries(regimes.map(({ name, samples }) => [name, samples]));

const machsOf = ({ fields: { rho, rho_u, E }, parameters: { gamma } }) =>
  Array.from(rho, (r, i) => rho_u[i] / Math.sqrt(gamma * (gamma - 1) * (r * E[i] - rho_u[i] ** 2 / 2)));

/** Rusanov's scheme, whose steps give NaN on some problems. */
const breakingOn = (model, isHit) =>
  withProblem(
    withReply(rusanov(model), (reply, problem) =>
      problem.isHit && reply.steps > 0 ? mapFields(reply, (values) => values.map(() => NaN)) : reply,
    ),
    (problem) => ({ ...problem, isHit: isHit(problem) }),
  );

describe("a pass", () => {
  it("counts its samples in each regime, and names them", async () => {
    const result = await check(rusanov("euler"), "euler", "conservation");
    const counts = samplesIn(result);
    for (const name of ["rightward", "leftward", "subsonic", "transonic", "supersonic"])
      expect(counts[`${name} flow`]).toBeGreaterThanOrEqual(20);
    for (const name of ["periodic boundaries", "wall boundaries", "outflow boundaries", "mild data", "varying data"])
      expect(counts[name]).toBeGreaterThanOrEqual(20);
    expect(result).toMatchObject({ status: "pass", largestCfl: 0.45 });
    expect(result.message).toMatch(
      /supersonic.* flow, periodic, wall and outflow boundaries.*not on prescribed.*CFL 0.45/,
    );
  });

  it("does not owe a regime that a hypothesis excludes, and says so", async () => {
    const result = await check(rusanov("euler"), "euler", "positivity", { range: { mach: [0, 0.5] } });
    expect(result).toMatchObject({
      status: "pass",
      message: expect.stringMatching(/not on supersonic and transonic flow/),
    });
    expect(samplesIn(result)["supersonic flow"]).toBe(0);
  });

  it("reaches both ends of a claimed range", async () => {
    const claim = { range: { rho: [0.5, 4000] } };
    const dense = withReply(rusanov("euler"), (reply) =>
      mapFields(reply, (values, name) => values.map((value) => (name === "rho" && value > 3000 ? 3000 : value))),
    );
    expect((await check(dense, "euler", "conservation", claim)).status).toBe("fail");
    const counts = samplesIn(await check(rusanov("euler"), "euler", "symmetry", { range: { mach: [20, 30] } }));
    expect(Math.min(counts["low mach in [20, 30]"], counts["high mach in [20, 30]"])).toBeGreaterThanOrEqual(12);
  });

  it("is not given on constants alone", async () => {
    expect(
      await check(rusanov("burgers"), "burgers", "tvd", { where: ["dx(u) <= 0"], boundaries: ["periodic"] }),
    ).toMatchObject({
      status: "inconclusive",
      message: expect.stringContaining("varying data"),
    });
  });

  it("is not given if one regime cannot be judged, though it holds no mild data", async () => {
    const solver = breakingOn("euler", (problem) => problem.boundary.left.type === "wall");
    const result = await check(solver, "euler", "conservation", { range: { rho: [100, 200] } });
    expect(result).toMatchObject({
      status: "inconclusive",
      message: expect.stringMatching(/wall boundaries \(0 of \d+/),
    });
  });
});

describe("the claimed CFL number", () => {
  const upwind = (cflOf) =>
    stepSolver({
      maxStep: ({ cfl, dx, parameters: { a } }) => (cflOf(cfl) * dx) / Math.abs(a),
      step({ fields: { u }, parameters: { a }, first, last, dx }, dt) {
        const old = u.slice();
        for (let i = first; i <= last; i++) u[i] -= ((Math.abs(a) * dt) / dx) * (old[i] - old[i - Math.sign(a)]);
      },
    });

  it.each([
    ["a solver that takes none", { ...upwind(() => 0.9), cfl: undefined }],
    ["one that caps it", upwind((cfl) => Math.min(cfl, 0.9))],
  ])("is not reached by %s", async (_, solver) => {
    for (const [id, claim] of [
      ["tvd", {}],
      ["order", { atLeast: 1 }],
    ])
      expect(await check(solver, "advection", id, { ...claim, cfl: 1.1 })).toMatchObject({
        status: "inconclusive",
        largestCfl: 0.9,
      });
  });

  it("is not blamed for longer steps than it allows", async () => {
    expect(
      await check(
        upwind(() => 1.2),
        "advection",
        "tvd",
        { cfl: 0.9 },
      ),
    ).toMatchObject({
      status: "inconclusive",
      message: expect.stringContaining("go up to CFL 1.2"),
    });
  });

  it("may be in the solver's own measure, which the message converts", async () => {
    expect(
      await check(
        upwind((cfl) => cfl / 3),
        "advection",
        "tvd",
        { cfl: 0.9 },
      ),
    ).toMatchObject({
      status: "pass",
      message: expect.stringContaining("CFL 0.3 by the model's wave speeds"),
    });
  });
});

describe("a breakdown", () => {
  it.each(["conservation", "entropy", "cell-entropy", "symmetry", "wall-mirror", "scale-invariance", "weak-solution"])(
    "on mild data refutes %s",
    async (id) => {
      const hasFlatStretch = ({ fields: { h } }) => h.some((value, i) => value === h[i + 1]);
      const result = await check(breakingOn("shallow-water", hasFlatStretch), "shallow-water", id, {
        range: { z: [0, 0] },
      });
      expect(result).toMatchObject({ status: "fail", message: expect.stringContaining("broke down on mild data") });
      expect(mildnessOf(subjectOf("rusanov", "shallow-water"))(result.data)).toBe(true);
    },
  );

  it("on a mild contact refutes well-balanced-rest", async () => {
    const solver = withReply(SCHEMES.hllc, (reply, { fields: { rho } }) =>
      reply.steps && rho[0] === rho[1] ? mapFields(reply, (values) => values.map(() => NaN)) : reply,
    );
    expect((await check(solver, "euler", "well-balanced-rest")).message).toContain("broke down on mild data");
  });

  it("in a late step counts too", async () => {
    const tiring = withReply(rusanov("burgers"), (reply, problem) =>
      (problem.taken = (problem.taken ?? 0) + reply.steps) > 5 ? mapFields(reply, (u) => u.map(() => NaN)) : reply,
    );
    expect((await check(tiring, "burgers", "tvd")).message).toMatch(/mild data: .* in step 6/);
  });

  it("in fast flow to one side refutes", async () => {
    const solver = breakingOn("euler", (problem) => machsOf(problem).every((mach) => mach < -8));
    expect((await check(solver, "euler", "conservation")).status).toBe("fail");
  });

  it("on harsh data leaves a pass, with a shrunk witness and a line in the summary", async () => {
    const result = await check(
      breakingOn("shallow-water", ({ fields }) => fields.h.includes(0)),
      "shallow-water",
      "symmetry",
    );
    expect(result).toMatchObject({ status: "pass", breakdowns: { count: result.search.discarded } });
    expect(result.data.fields.h).toContain(0);
    expect(result.data.mesh.cells).toEqual([3]);
    expect(breakdownLines([result])).toEqual([expect.stringMatching(/broke down on \d+ harsh samples of symmetry/)]);
  });

  it("of a uniform flow refutes free-stream at any scale, but not near a vacuum", async () => {
    const statusIf = async (isHit) =>
      (
        await check(
          breakingOn("euler", ({ fields }) => isHit(fields.rho[0])),
          "euler",
          "free-stream",
        )
      ).status;
    expect(await statusIf((rho) => rho > 1e3)).toBe("fail");
    expect(await statusIf((rho) => rho < 1e-5)).toBe("pass");
  });

  it("is not an overshoot of a fraction's bounds", async () => {
    expect((await check("weno5", "buckley-leverett", "symmetry")).status).toBe("pass");
  });
});

describe("mild data", () => {
  const gasOf = ([rho, u, p], gamma) => ({
    rho,
    rho_u: rho.map((r, i) => r * u[i]),
    E: rho.map((r, i) => p[i] / (gamma - 1) + (r * u[i] ** 2) / 2),
  });
  const isMild = (variables, { gamma = 1.4, length = 1, type = "periodic" } = {}) =>
    mildnessOf(subjectOf("rusanov", "euler"))({
      parameters: { gamma },
      mesh: { cells: [variables[0].length], lower: [0], upper: [length] },
      boundary: { left: { type }, right: { type } },
      fields: gasOf(variables, gamma),
      coefficients: {},
    });
  const flat = (value) => [value, value];

  it("have jumps of up to a third, or any uniform speed", () => {
    expect(
      isMild([
        [1, 1.3],
        [2, 2.3],
        [1.3, 1],
      ]),
    ).toBe(true);
    expect(isMild([flat(1), flat(-200), flat(1)])).toBe(true);
  });

  it("have smaller jumps at high Mach numbers, where WENO in conserved fields loses the pressure on a third", async () => {
    const survives = async (variables) => {
      const session = await startOn("weno5", "euler", gasOf(variables, 1.4), { parameters: { gamma: 1.4 }, length: 1 });
      return session.takeSteps(20).then(
        () => true,
        () => false,
      );
    };
    const fast = (jump) =>
      [
        [1, 1, 0, 1, 1, 1],
        [0, 1, 0, 0, 1, 0],
        [1, 0, 0, 0, 1, 0],
      ].map((pattern, k) => pattern.map((up) => [1, 12, 1][k] + up * jump));
    expect([isMild(fast(0.3)), await survives(fast(0.3))]).toEqual([false, false]);
    expect([isMild(fast(0.02)), await survives(fast(0.02))]).toEqual([true, true]);
  });

  it("have no larger jump, no other scale or parameter, and no stream against a wall", () => {
    expect(isMild([[1, 1.5], flat(0), flat(1)])).toBe(false);
    expect(isMild([flat(1), [-0.3, 0.3], flat(1)])).toBe(false);
    expect(isMild([flat(100), flat(0), flat(1)])).toBe(false);
    expect(isMild([flat(1), flat(0), flat(1)], { gamma: 2 })).toBe(false);
    expect(isMild([flat(1), flat(0), flat(1)], { length: 50 })).toBe(false);
    expect(isMild([flat(1), flat(1), flat(1)], { type: "wall" })).toBe(false);
  });
});

describe("hypotheses", () => {
  it("keep the shrinker inside a coefficient's domain", async () => {
    const model = {
      id: "porous",
      fields: ["u"],
      coefficients: { k: { positive: true } },
      flux: { u: "(1 + k)*u" },
    };
    const seen = [];
    const upwind = fluxSolver({ flux: ([u, k]) => [(1 + k) * u] });
    const leaking = withReply(upwind, (reply, { coefficients }) => {
      seen.push(...coefficients.k);
      return mapFields(reply, (u) => u.map((value) => value * (reply.steps ? 0.999 : 1)));
    });
    expect((await check(leaking, model, "conservation")).status).toBe("fail");
    expect(seen.every((k) => k > 0)).toBe(true);
  });

  it("bound the whole Riemann solution in weak-solution", async () => {
    const depths = [];
    const spy = withProblem(SCHEMES.godunov, (problem) => {
      const { fields, parameters, mesh } = problem;
      if (mesh.cells[0] < 50) return problem;
      const [left, right] = [0, -1].map((i) => ({ h: fields.h.at(i), u: fields.hu.at(i) / fields.h.at(i) }));
      // Between two rarefactions, c = (c_L + c_R)/2 − (u_R − u_L)/4.
      const c = (Math.sqrt(parameters.g * left.h) + Math.sqrt(parameters.g * right.h)) / 2 - (right.u - left.u) / 4;
      depths.push(c ** 2 / parameters.g);
      return problem;
    });
    expect((await check(spy, "shallow-water", "weak-solution", { where: ["h >= 1"] })).status).toBe("pass");
    expect(Math.min(...depths)).toBeGreaterThan(0.99);
  });

  it("on slopes are refused by weak-solution", async () => {
    expect(await check("godunov", "burgers", "weak-solution", { where: ["abs(dx(u)) < 10"] })).toMatchObject({
      status: "skipped",
      message: expect.stringContaining("slopes"),
    });
  });
});
