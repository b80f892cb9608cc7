import { fluxSolver, stepSolver } from "fluxcheck";
import { describe, expect, it } from "vitest";
import { MODELS } from "../../src/models/built-in.js";
import { COLLOCATION_POINTS, planarWave } from "../../src/models/spectral-solution.js";
import { SCHEMES } from "../../src/schemes/all.js";
import { judgeRuns } from "../../src/studies/observed-order.js";
import families from "../corpus/families.js";
import { check, resultsOf } from "../support/harness.js";
import { mapFields, rusanov, withProblem, withReply } from "../support/solvers.js";

/** Rusanov's scheme for Euler, with a mass flux that is 1% off wherever the state is hit. */
const wrongWhere = (isHit) =>
  rusanov("euler", {
    flux([rho, m, E], { gamma }) {
      const p = (gamma - 1) * (E - (m * m) / (2 * rho));
      const error = isHit({ mach: m / Math.sqrt(gamma * p * rho), p }) ? 1.1 : 1;
      return [error * m, (m * m) / rho + p, ((E + p) * m) / rho];
    },
  });

describe("order", () => {
  it("says its threshold, and where it was measured", async () => {
    const { message, regimes } = await check("muscl", "euler", "order", 2);
    expect(message).toMatch(
      /claimed 2, which needs 1.80.*supersonic flow, periodic, outflow, wall and prescribed boundaries/,
    );
    expect(regimes).toContainEqual({ name: "supersonic flow", samples: 2 });
  });

  it("tries supersonic flow, each way", async () => {
    for (const sign of [1, -1])
      expect(
        (
          await check(
            wrongWhere(({ mach }) => sign * mach > 1),
            "euler",
            "order",
            1,
          )
        ).message,
      ).toMatch(/^on supersonic flow, .* below/);
  });

  it.each([
    [{ range: { mach: [5, 8] } }, ({ mach }) => Math.abs(mach) > 4.9],
    [{ where: ["p > 500*rho"] }, ({ p }) => p > 1e-3],
  ])("is measured under %j", async (hypotheses, isHit) => {
    const claim = { atLeast: 1, ...hypotheses };
    expect((await check(rusanov("euler"), "euler", "order", claim)).status).toBe("pass");
    expect((await check(wrongWhere(isHit), "euler", "order", claim)).status).toBe("fail");
  });

  it("stays out of what a hypothesis excludes", async () => {
    const solver = wrongWhere(({ mach }) => Math.abs(mach) > 0.21);
    expect((await check(solver, "euler", "order", { atLeast: 1, range: { mach: [0, 0.2] } })).status).toBe("pass");
  });

  it.each([
    [{ where: ["u > 1", "u < 0"] }, "no smooth solution"],
    [{ range: { u: [5, 6] }, case: "sine" }, "does not meet the hypotheses"],
  ])("gives no pass where it cannot obey %j", async (hypotheses, words) => {
    expect(await check("rusanov", "burgers", "order", { atLeast: 1, ...hypotheses })).toMatchObject({
      status: "inconclusive",
      message: expect.stringContaining(words),
    });
  });

  it("reports a field that is exact to round-off", async () => {
    const cases = {
      hill: {
        domain: [0, 1],
        time: 0.2,
        boundary: "wall",
        coefficients: { z: "x^2" },
        initial: { h: "3 - z", u: 0 },
        exact: "steady",
      },
    };
    const claims = { order: { atLeast: 1, case: "hill" } };
    const [balanced, unbalanced] = await resultsOf({
      cases,
      solvers: ["hydrostatic-reconstruction", "rusanov"].map((scheme) => ({ scheme, model: "shallow-water", claims })),
    });
    expect(balanced).toMatchObject({
      status: "pass",
      observedOrder: null,
      message: expect.stringContaining("h and hu are exact to round-off"),
    });
    expect(unbalanced.message).not.toContain("exact");
  });

  it("gives no pass on three coarse meshes that round-off ends", async () => {
    const single = withReply({ ...SCHEMES.weno5, precision: "single" }, (reply) =>
      mapFields(reply, (u) => u.map(Math.fround)),
    );
    const result = await check(single, "advection", "order", { atLeast: 4, boundaries: ["periodic"] });
    expect(result).toMatchObject({ status: "inconclusive", message: expect.stringContaining("too few meshes") });
  });

  it("nor on three that the budget ends", async () => {
    const result = await check(rusanov("burgers", { cfl: 4e-4 }), "burgers", "order", {
      atLeast: 1,
      boundaries: ["periodic"],
    });
    expect(result).toMatchObject({
      status: "inconclusive",
      message: expect.stringMatching(/too short for the budget, after orders/),
    });
  });

  it("does not take an error that still falls for the drift of round-off", () => {
    const runs = [16, 32, 64, 128, 256, 512].map((n) => ({
      error: 4 / n ** 3 + 0.03 / n ** 2,
      steps: n,
      roundOff: 1e-7,
      allowance: 0,
    }));
    expect(judgeRuns(runs, 3).verdict).toBe("refuted");
  });
});

describe("order with a forcing that is split off", () => {
  const { solver: laxWendroff } = families.solvers.find(({ name }) => name === "lax-wendroff");

  it("is kept by stepSolver on prescribed boundaries", async () => {
    const result = await check(laxWendroff, "burgers", "order", { atLeast: 2, boundaries: ["prescribed"] });
    expect(result.status).toBe("pass");
  });

  it("is not held against a solver whose ghost cells miss it", async () => {
    const split = stepSolver({
      cfl: 0.8,
      step(grid, dt, time) {
        const {
          fields: { u },
          parameters: { a },
          first,
          last,
          dx,
        } = grid;
        grid.fillGhosts(time);
        const [old, nu] = [u.slice(), (a * dt) / dx];
        for (let i = first; i <= last; i++)
          u[i] += (nu * nu * (old[i + 1] - 2 * old[i] + old[i - 1]) - nu * (old[i + 1] - old[i - 1])) / 2;
      },
    });
    expect(await check(split, "advection", "order", 2)).toMatchObject({
      status: "pass",
      message: expect.stringContaining("by splitting"),
    });
  });
});

describe("order without a forcing", () => {
  const unforced = (solver) => ({ ...solver, forcing: false });

  it.each([
    ["muscl", "shallow-water", 2, {}],
    ["rusanov", "viscous-burgers", 1, {}],
    ["weno5", "euler", 5, { stepExponent: 1.67 }],
    ["hllc", "euler-2d", 1, { meshes: ["cartesian"] }],
  ])("passes %s on %s", async (scheme, model, atLeast, claim) => {
    expect(await check(unforced(SCHEMES[scheme]), model, "order", { atLeast, ...claim })).toMatchObject({
      status: "pass",
      message: expect.stringContaining("unforced waves in all variables"),
    });
  });

  it("refutes a term that a contact does not use", async () => {
    const withoutWork = fluxSolver({
      forcing: false,
      flux(left, right, { parameters: { gamma } }) {
        const side = ([rho, m, E]) => {
          const p = (gamma - 1) * (E - (m * m) / (2 * rho));
          return {
            a: Math.abs(m / rho) + Math.sqrt((gamma * p) / rho),
            f: [m, (m * m) / rho + p, ((E + 0.9 * p) * m) / rho],
          };
        };
        const [l, r] = [side(left), side(right)];
        return left.map((own, k) => (l.f[k] + r.f[k] - Math.max(l.a, r.a) * (right[k] - own)) / 2);
      },
    });
    expect((await check(withoutWork, "euler", "order", { atLeast: 1, case: "density-wave" })).status).toBe("pass");
    expect((await check(withoutWork, "euler", "order", 1)).status).toBe("fail");
  });

  it("refutes ghost values that stay those of the start", async () => {
    const stale = withProblem(unforced(SCHEMES.rusanov), (problem) => {
      const held = (side) =>
        side.ghost ? { ...side, ghost: (_, ...rest) => side.ghost(problem.time, ...rest) } : side;
      return { ...problem, boundary: { left: held(problem.boundary.left), right: held(problem.boundary.right) } };
    });
    expect((await check(stale, "burgers", "order", 1)).message).toMatch(/^on prescribed boundaries, .* below/);
  });

  it("has a reference that agrees with the characteristics of Burgers' equation", () => {
    const start = (x) => 1 + 0.3 * Math.sin(2 * Math.PI * x);
    const initial = [
      Float64Array.from({ length: COLLOCATION_POINTS }, (_, i) => start((i + 0.5) / COLLOCATION_POINTS)),
    ];
    const wave = planarWave(MODELS.burgers, {}, { initial, waveVector: [1], end: 0.12 });
    const [feet, time] = [[0.03, 0.4, 0.77], 0.1];
    const [u] = wave.at(
      Float64Array.from(feet, (x) => x + time * start(x)),
      time,
    );
    feet.forEach((x, i) => expect(u[i]).toBeCloseTo(start(x), 11));
    expect(planarWave(MODELS.burgers, {}, { initial, waveVector: [1], end: 0.6 })).toBeUndefined();
  });
});
