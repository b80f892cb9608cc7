import { fluxSolver, stepSolver } from "fluxcheck";
import { describe, expect, it } from "vitest";
import { SCHEMES } from "../../src/schemes/all.js";
import { conservation } from "../../src/checks/conservation.js";
import { firstStep } from "../../src/checks/single-step.js";
import { symmetry } from "../../src/checks/symmetry.js";
import limitedBias from "./limited-bias.json";
import limitedNoise from "./limited-noise.json";
import { weakSolution } from "../../src/checks/weak-solution.js";
import { wellBalancedRest } from "../../src/checks/well-balanced.js";
import { check, subjectOf } from "../support/harness.js";
import { rusanov } from "../support/solvers.js";

// Sound schemes with a feature that a careless check would take for a fault.

/** Lax-Friedrichs with the largest speed on the mesh, so that every flux depends on every cell. */
const globalSpeed = stepSolver({
  stencil: 1,
  cfl: 0.9,
  step(grid, dt) {
    const [u, a, old] = [grid.fields.u, grid.fastestSpeed(), grid.fields.u.slice()];
    const flux = (i) => (old[i] ** 2 + old[i + 1] ** 2) / 4 - (a * (old[i + 1] - old[i])) / 2;
    for (let i = grid.first; i <= grid.last; i++) u[i] -= (dt * (flux(i) - flux(i - 1))) / grid.dx;
  },
});

it.each(["cell-entropy", "monotonicity"])("a speed taken from the whole mesh does not fail %s", async (id) => {
  expect((await check(globalSpeed, "burgers", id)).status).toBe("pass");
});

it.each(["cell-entropy", "conservation"])(
  "the stencil of one stage in place of the whole step's does not fail %s",
  async (id) => {
    expect((await check("tang-relaxed-1", "burgers", id, true, { stencil: 1 })).status).toBe("pass");
  },
);

it("a switch at a tie does not fail symmetry", async () => {
  // ENO takes the smoother side, and the right one if they are as smooth.
  const eno = stepSolver({
    ghosts: 2,
    step({ fields: { u }, parameters: { a }, first, last, dx }, dt) {
      const old = u.slice();
      const slope = (i) =>
        Math.abs(old[i] - old[i - 1]) < Math.abs(old[i + 1] - old[i]) ? old[i] - old[i - 1] : old[i + 1] - old[i];
      const flux = (i) => a * (a > 0 ? old[i] + slope(i) / 2 : old[i + 1] - slope(i + 1) / 2);
      for (let i = first; i <= last; i++) u[i] -= (dt * (flux(i) - flux(i - 1))) / dx;
    },
  });
  expect((await check(eno, "advection", "symmetry")).status).toBe("pass");
});

it("a solver for a pinned a > 0 is not asked to mirror it", async () => {
  const rightwards = fluxSolver({ flux: ([u], _, { parameters: { a } }) => [a * u] });
  expect((await check(rightwards, "advection", "symmetry", true, { parameters: { a: 2 } })).status).toBe("pass");
  expect((await check(rightwards, "advection", "symmetry")).status).toBe("fail");
});

describe("the black-box entropy test", () => {
  /** It conserves u² in space; its viscosity makes up for the time step. */
  const entropyStable = fluxSolver({
    cfl: 0.1,
    flux: ([l], [r]) => [(l * l + l * r + r * r) / 6 - 0.3 * Math.max(Math.abs(l), Math.abs(r)) * (r - l)],
  });

  it("holds a scheme to one entropy if the claim names it, and to Kruzhkov's if not", async () => {
    expect((await check(entropyStable, "burgers", "cell-entropy", { entropy: "square" })).status).toBe("pass");
    expect((await check(entropyStable, "burgers", "cell-entropy")).message).toMatch(/\|u - k\| with k = /);
  });

  it("needs neither a stencil nor open boundaries to find an expansion shock", async () => {
    const bare = (solver) => ({ ...solver, stencil: undefined, boundaries: ["periodic"] });
    expect((await check(bare(SCHEMES.roe), "burgers", "cell-entropy")).status).toBe("fail");
    expect((await check(bare(rusanov("burgers")), "burgers", "cell-entropy")).status).toBe("pass");
  });
});

/** The margin of weak-solution on the Riemann problem between two cells. */
async function riemannMargin(scheme, model, fields, parameters = {}) {
  const input = {
    parameters,
    mesh: { cells: [2], lower: [0], upper: [1] },
    boundary: { left: { type: "outflow" }, right: { type: "outflow" } },
    fields,
    coefficients: {},
    steps: 1,
    seed: 0,
  };
  return (await weakSolution.prepare({ subject: subjectOf(scheme, model), claim: {} }).judge(input)).margin;
}

it("a thin band that every mesh smears away is no wrong weak solution", async () => {
  const fields = {
    rho: [2.1, 1.6],
    rho_u1: [-2.31, -4],
    rho_u2: [-1.071, 1.264],
    E11: [1.5655, 6.8],
    E22: [1.12311, 0.83428],
    E12: [0.87905, -2.18],
  };
  expect(await riemannMargin("ten-moment-relaxation", "ten-moment", fields)).toBeLessThan(1);
}, 60_000);

it("the dip of density at a slow contact is no expansion shock", async () => {
  const fields = { rho: [2.6, 1.2], rho_u: [-5.2, 1.2], E: [8.57662, 1.45714] };
  expect(await riemannMargin("suliciu-relaxation", "euler", fields, { gamma: 1.77 })).toBeLessThan(1);
}, 60_000);

it("an order that dips where two terms of the error cancel is followed until it recovers", async () => {
  const { status, convergence } = await check("telegraph-ap", "telegraph", "order", {
    atLeast: 1,
    parameters: { epsilon: 0.254 },
    domain: [0, 2.9],
  });
  expect(status).toBe("pass");
  expect(convergence.some(({ levels }) => levels.some(({ orders }) => orders?.u.L1 < 0))).toBe(true);
}, 60_000);

describe("a step that explodes out of the admissible set", () => {
  const input = {
    parameters: { gamma: 1.4 },
    mesh: { cells: [2], lower: [0], upper: [1] },
    boundary: { left: { type: "wall" }, right: { type: "wall" } },
    fields: {
      rho: [150000, 485000, 376000, 700000, 700000, 200000, 130000, 100000],
      rho_u: [70.5735, 477.02660000000003, 395.552, -1.4, 350, 122, 144.3, 50],
      E: [
        0.06660206300750002, 0.3595921413480001, 0.30806035200000004, 2.5000014000000004, 0.1875, 0.13721,
        0.11508650000000004, 0.06250000000000001,
      ],
    },
    coefficients: {},
    steps: 1,
    seed: 0,
  };
  const sound = SCHEMES["jin-xin-fr-ssp433"];
  const judged = (solver, data = input) =>
    conservation.prepare({ subject: subjectOf(solver, "euler"), claim: {} }).judge(data);

  it("is not blamed for the round-off of its stages", async () => {
    expect((await judged(sound)).margin).toBeLessThan(1);
  });

  it("nor when a limiter brings it back", async () => {
    const zigzag = (...pair) => [pair, pair, pair, pair].flat();
    const { margin } = await judged(sound, {
      ...input,
      mesh: { cells: [2], lower: [0], upper: [2.1] },
      boundary: { left: { type: "periodic" }, right: { type: "periodic" } },
      fields: {
        rho: zigzag(0.57, 0.092),
        rho_u: zigzag(-0.285, -0.046),
        E: zigzag(2.821250000000001, 0.4365000000000001),
      },
    });
    expect(margin).toBeLessThan(1);
  });

  it("is still blamed for a real loss", async () => {
    const clipped = (reply) => ({ ...reply, fields: { ...reply.fields, rho: reply.fields.rho.map(Math.abs) } });
    const start = (problem) => ({ advance: (limits) => clipped(sound.start(problem).advance(limits)) });
    expect((await judged({ ...sound, start })).margin).toBeGreaterThan(1);
  });
});

describe("a steady state whose rounding a root amplifies at a vacuum", () => {
  const input = {
    parameters: { gamma: 2, kappa: 1, chi: 7.65, D: 1e-30, a: 1e-30, b: 1e-30, alpha: 1 },
    mesh: { cells: [3], lower: [0], upper: [1] },
    boundary: { left: { type: "periodic" }, right: { type: "periodic" } },
    fields: { rho: [3.8173500000000002, 0, 0.0038250000000000003], rho_u: [0, 0, 0], phi: [1, 0.002, 0.003] },
    coefficients: {},
    steps: 2,
    seed: 0,
  };
  const sound = SCHEMES["usi-p-explicit"];
  const marginOf = async (solver) =>
    (await wellBalancedRest.prepare({ subject: subjectOf(solver, "euler-chemotaxis"), claim: {} }).judge(input)).margin;

  it("is kept", async () => {
    expect(await marginOf(sound)).toBeLessThan(1);
  });

  it("is not kept by a force that is wrong in its tenth digit", async () => {
    const start = (problem) => sound.start({ ...problem, parameters: { ...problem.parameters, chi: 7.65 - 1e-9 } });
    expect(await marginOf({ ...sound, start })).toBeGreaterThan(1);
  });
});

it("the level of an incompressible pressure does not reach a kinetic scheme's velocity", async () => {
  const uniform = (value) => new Array(20).fill(value);
  const periodic = { type: "periodic" };
  const subject = subjectOf(SCHEMES["bgk5-relaxation"], "navier-stokes-2d");
  const { after } = await firstStep(subject, {
    parameters: { nu: 0.1 },
    mesh: { cells: [5, 4], lower: [0, 0], upper: [1, 0.8] },
    boundary: { left: periodic, right: periodic, bottom: periodic, top: periodic },
    fields: { p: uniform(-0.99999), u: uniform(0), v: uniform(-1) },
    coefficients: {},
  });
  expect(after.v[0]).toBeCloseTo(-1, 14);
  expect(after.p[0]).toBeCloseTo(-0.99999, 14);
});

it("a limiter that divides by its own floor is noisy, not asymmetric", async () => {
  const { judge } = symmetry.prepare({ subject: subjectOf("jin-xin-fr-bpr343", "euler-2d"), claim: {} });
  expect((await judge(limitedNoise)).margin).toBeLessThan(1);
  expect((await judge(limitedBias)).margin).toBeLessThan(1);
});
