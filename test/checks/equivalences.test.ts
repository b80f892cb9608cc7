import { fluxSolver, stepSolver } from "fluxcheck";
import { describe, expect, it } from "vitest";
import { SCHEMES } from "../../src/schemes/all.js";
import { check } from "../support/harness.js";
import { mapFields, rusanov, withLimits, withProblem, withReply } from "../support/solvers.js";

describe("wall-mirror", () => {
  /** The solver, whose walls become prescribed sides with these signs. */
  const withWalls = (solver, signOf) =>
    withProblem(solver, (problem) => {
      const side = (name) => ({
        type: "prescribed",
        ghost: (_time, _points, inner) =>
          Object.fromEntries(
            Object.entries(inner).map(([field, values]) => [field, values.map((v) => signOf(field, name) * v)]),
          ),
      });
      const entries = Object.entries(problem.boundary).map(([name, own]) => [
        name,
        own.type === "wall" ? side(name) : own,
      ]);
      return { ...problem, boundary: Object.fromEntries(entries) };
    });

  it.each([
    ["muscl-hllc", "euler", {}],
    ["rusanov", "viscous-shallow-water", {}],
    ["jin-xin-fr-ssp433", "euler", { range: { mach: [0, 2] } }],
    ["hllc", "euler-2d", { meshes: ["cartesian"] }],
    ["hydrostatic-reconstruction", "shallow-water-2d", { meshes: ["perturbed-triangles"] }],
  ])("passes %s on %s", async (scheme, model, claim) => {
    expect((await check(scheme, model, "wall-mirror", claim)).status).toBe("pass");
  });

  it("refutes a wall whose ghost cells are at rest on one side", async () => {
    const solver = withWalls(rusanov("shallow-water"), (field, side) =>
      field !== "hu" ? 1 : side === "left" ? -1 : 0,
    );
    const result = await check(solver, "shallow-water", "wall-mirror");
    expect(result).toMatchObject({ status: "fail", message: expect.stringMatching(/double by .* in hu?\[2\]/) });
  });

  it("refutes a wall that reverses the tangential momentum, at the top alone", async () => {
    const isTurned = (field, side) =>
      /left|right/.test(side) ? field === "rho_u" : field === "rho_v" || (field === "rho_u" && side === "top");
    const solver = withWalls(SCHEMES.rusanov, (field, side) => (isTurned(field, side) ? -1 : 1));
    expect((await check(solver, "euler-2d", "wall-mirror", { meshes: ["cartesian"] })).status).toBe("fail");
  });

  it.each([
    ["burgers", {}, "no walls"],
    ["euler", { domain: [0, 1] }, "pinned"],
    ["euler", { boundaries: ["wall"] }, "periodic"],
  ])("says why it cannot run on %s with %j", async (model, entry, words) => {
    expect(await check("rusanov", model, "wall-mirror", true, entry)).toMatchObject({
      status: "skipped",
      message: expect.stringContaining(words),
    });
  });
});

describe("scale-invariance", () => {
  const manning = {
    id: "manning",
    fields: ["u"],
    parameters: { n: { default: 0.5, range: [0.1, 1] } },
    flux: { u: "u^2/2" },
    source: { u: "-n^2*u*abs(u)" },
  };

  it.each([
    ["muscl-hllc", "euler"],
    ["hydrostatic-reconstruction", "shallow-water"],
    ["rusanov", "viscous-burgers"],
    ["rusanov", "advection-2d"],
    ["rusanov", manning],
  ])("passes %s on %s", async (scheme, model) => {
    const solver = typeof model === "string" ? scheme : rusanov("burgers");
    expect((await check(solver, model, "scale-invariance")).status).toBe("pass");
  });

  it("refutes a viscosity in hypersonic flow that has a stray dx", async () => {
    const damped = withReply(rusanov("euler"), (reply, { fields, mesh }) => {
      const isFast = fields.E[0] < 1.0005 * (fields.rho_u[0] ** 2 / (2 * fields.rho[0]));
      const dx = (mesh.upper[0] - mesh.lower[0]) / mesh.cells[0];
      return isFast && reply.steps
        ? mapFields(reply, (u) => u.map((v, i) => v + 1e-4 * dx * (u.at(i - 1) - v)))
        : reply;
    });
    expect((await check(damped, "euler", "scale-invariance")).status).toBe("fail");
  });

  it("refutes a diffusion that is divided by dx once", async () => {
    const solver = fluxSolver({
      flux: ([l], [r], { parameters: { a, nu } }) => [a * (a > 0 ? l : r) - 0.01 * nu * (r - l)],
    });
    expect((await check(solver, "advection-diffusion", "scale-invariance")).status).toBe("fail");
  });

  it("notes a time step with a cap of its own, and passes", async () => {
    const capped = withLimits(rusanov("burgers"), (limits) => ({ ...limits, until: Math.min(limits.until ?? 1, 1) }));
    expect(await check(capped, "burgers", "scale-invariance")).toMatchObject({
      status: "pass",
      message: expect.stringContaining("time step does not stretch"),
    });
  });

  it.each([
    ["telegraph-ap", "telegraph", {}, "no scaling"],
    ["rusanov", "viscous-burgers", { parameters: { nu: 0.1 } }, "scale nu"],
  ])("says why it cannot run %s on %s", async (scheme, model, claim, words) => {
    expect(await check(scheme, model, "scale-invariance", claim)).toMatchObject({
      status: "skipped",
      message: expect.stringContaining(words),
    });
  });
});

it("symmetry does not mirror data out of the claim's hypotheses, and says so", async () => {
  const rightwards = fluxSolver({ flux: ([u]) => [(u * u) / 2] });
  expect(await check(rightwards, "burgers", "symmetry", { range: { u: [1, 2] } })).toMatchObject({
    status: "pass",
    message: expect.stringMatching(/on shift symmetry.*not on mirror symmetry/),
  });
  expect((await check(rightwards, "burgers", "symmetry", { range: { u: [1, 2] }, under: ["mirror"] })).status).toBe(
    "inconclusive",
  );
});

describe("symmetry, with a time step that favours one direction", () => {
  const upwind = (bias) =>
    stepSolver({
      maxStep: ({ dx, parameters: { a } }) => ((a > 0 ? 0.9 : 0.5) * dx) / Math.abs(a),
      step({ fields: { u }, parameters: { a }, first, last, dx }, dt) {
        const [old, nu] = [u.slice(), ((a > 0 ? bias * a : -a) * dt) / dx];
        for (let i = first; i <= last; i++) u[i] -= nu * (old[i] - old[i - Math.sign(a)]);
      },
    });

  it("passes a symmetric update, and notes the step", async () => {
    expect(await check(upwind(1), "advection", "symmetry")).toMatchObject({
      status: "pass",
      message: expect.stringContaining("time step is not symmetric"),
    });
  });

  it("still refutes an update that is not", async () => {
    expect((await check(upwind(1 + 1e-9), "advection", "symmetry")).status).toBe("fail");
  });
});
