import { describe, expect, it } from "vitest";
import { SCHEMES } from "../../src/schemes/all.js";
import { check, resultsOf } from "../support/harness.js";
import { mapFields, rusanov, withProblem, withReply } from "../support/solvers.js";

/** A periodic solver with a fixed step, written against the bare contract. `begin` returns the step function. */
function bare(traits, cfl, begin) {
  return {
    ...traits,
    start(problem) {
      const dx = (problem.mesh.upper[0] - problem.mesh.lower[0]) / problem.mesh.cells[0];
      const dt = (cfl * dx) / Math.abs(problem.parameters.a);
      const run = begin(problem, dt, dx);
      let time = 0;
      return {
        async advance({ until = Infinity, maxSteps = Infinity }) {
          let steps = 0;
          for (; steps < maxSteps && time < until; steps++, time += dt) run.step(time);
          return { time, steps, ...run.report() };
        },
      };
    },
  };
}

const statuses = async (suite) => (await resultsOf(suite)).map(({ check, status }) => `${check} ${status}`);
const at = (values, i) => values.at(i % values.length);

describe("a lattice Boltzmann scheme: nodes, hidden populations, a fixed step and an entropy of its own", () => {
  const d1q2 = (omega) =>
    bare({ unknowns: "nodes", entropies: ["kinetic"] }, 0.5, ({ fields, parameters: { a }, forcing }, dt) => {
      const shares = [0.5 + Math.sign(a) / 4, 0.5 - Math.sign(a) / 4];
      let f = shares.map((share) => fields.u.map((u) => share * u));
      const u = () => f[0].map((value, i) => value + f[1][i]);
      return {
        step(time) {
          const [density, source] = [u(), forcing?.(time).u];
          const collided = f.map((population, p) =>
            population.map(
              (value, i) => value + omega * (shares[p] * density[i] - value) + shares[p] * dt * (source?.[i] ?? 0),
            ),
          );
          f = collided.map((population, p) => population.map((_, i) => at(population, p ? i + 1 : i - 1)));
        },
        report: () => ({
          fields: { u: u() },
          entropy: f[0].map((value, i) => value ** 2 / shares[0] + f[1][i] ** 2 / shares[1]),
        }),
      };
    });

  it("lowers its kinetic entropy in every step, and the model's only against the start", async () => {
    const claims = {
      conservation: true,
      order: 1,
      entropy: [{ entropy: "kinetic" }, { since: "start" }, { holds: false }],
    };
    expect(await statuses({ solver: d1q2(1.8), model: "advection", claims })).toEqual([
      "conservation pass",
      "order pass",
      "entropy pass",
      "entropy pass",
      "entropy expected-fail",
    ]);
  });

  it("converges to weak solutions on its periodic nodes, and is symmetric and stable", async () => {
    const claims = { "weak-solution": true, symmetry: true, stability: true };
    expect(await statuses({ solver: d1q2(1.2), model: "advection", claims })).toEqual([
      "weak-solution pass",
      "symmetry pass",
      "stability pass",
    ]);
  });

  it("raises its kinetic entropy beyond omega = 2", async () => {
    expect((await check(d1q2(2.1), "advection", "entropy", { entropy: "kinetic" })).status).toBe("fail");
  });

  it("cannot be held to a CFL number, and says so", async () => {
    expect(await check(d1q2(1), "advection", "tvd", { cfl: 0.1 })).toMatchObject({
      status: "error",
      message: expect.stringContaining("cfl"),
    });
  });
});

describe("a nodal DG scheme on three Gauss points", () => {
  const r = Math.sqrt(0.15);
  const [nodes, weights] = [
    [0.5 - r, 0.5, 0.5 + r],
    [5 / 18, 8 / 18, 5 / 18],
  ];
  const basis = (p, x) =>
    nodes.reduce((product, node, q) => (q === p ? product : (product * (x - node)) / (nodes[p] - node)), 1);
  const [atLeft, atRight] = [0, 1].map((x) => nodes.map((_, p) => basis(p, x)));
  // Centred differences are exact on quadratics.
  const slopes = nodes.map((_, p) => nodes.map((x) => (basis(p, x + 1) - basis(p, x - 1)) / 2));

  const dg = bare({ unknowns: { gauss: 3 } }, 0.15, ({ fields, parameters: { a }, forcing }, dt, dx) => {
    let { u } = fields;
    const trace = (v, cell, ends) =>
      ends[0] * at(v, 3 * cell) + ends[1] * at(v, 3 * cell + 1) + ends[2] * at(v, 3 * cell + 2);
    const upwind = (v, face) => (a > 0 ? trace(v, face - 1, atRight) : trace(v, face, atLeft));
    function euler(v, time) {
      const source = forcing?.(time).u;
      return v.map((value, i) => {
        const [cell, p] = [Math.floor(i / 3), i % 3];
        const volume = weights.reduce((total, w, q) => total + w * slopes[p][q] * v[3 * cell + q], 0);
        const faces = atLeft[p] * upwind(v, cell) - atRight[p] * upwind(v, cell + 1);
        return value + dt * ((a * (volume + faces)) / (weights[p] * dx) + (source?.[i] ?? 0));
      });
    }
    const blend = (v, share) => v.map((value, i) => u[i] + share * (value - u[i]));
    return {
      step: (time) => (u = blend(euler(blend(euler(euler(u, time), time + dt), 1 / 4), time + dt / 2), 2 / 3)),
      report: () => ({ fields: { u } }),
    };
  });

  it("conserves by its weights, has order 3, and overshoots", async () => {
    const results = await resultsOf({
      solver: dg,
      model: "advection",
      claims: { conservation: true, order: 3, "maximum-principle": false },
    });
    expect(results.map(({ status }) => status)).toEqual(["pass", "pass", "expected-fail"]);
    expect(results[2].data.fields.u).toHaveLength(3 * results[2].data.mesh.cells[0]);
  });
});

it("a solver that takes no CFL number is held to a claimed one through until", async () => {
  const unstable = withProblem({ ...rusanov("advection"), cfl: undefined }, (problem) => ({ ...problem, cfl: 1.5 }));
  expect(await statuses({ solver: unstable, model: "advection", claims: { tvd: [{ cfl: 1 }, { cfl: 1.1 }] } })).toEqual(
    ["tvd pass", "tvd fail"],
  );
});

it("a solver's own discrete equilibrium replaces the model's", async () => {
  // It sees no bed, so its lakes have a constant depth.
  const flat = withProblem(rusanov("shallow-water"), (problem) => ({
    ...problem,
    coefficients: { z: problem.coefficients.z.fill(0) },
  }));
  const equilibrium = ({ fields: { h, hu } }) => ({ h: h.fill(Math.max(...h)), hu });
  expect((await check(flat, "shallow-water", "well-balanced-rest")).status).toBe("fail");
  expect((await check({ ...flat, equilibrium }, "shallow-water", "well-balanced-rest")).status).toBe("pass");
});

it("allowances follow the declared precision", async () => {
  const single = withReply(SCHEMES["hydrostatic-reconstruction"], (reply) =>
    mapFields(reply, (values) => new Float32Array(values)),
  );
  const claims = { conservation: true, positivity: true, "well-balanced-rest": true };
  const results = (precision) => resultsOf({ solver: single, model: "shallow-water", precision, claims });
  expect((await results("single")).map(({ status }) => status)).toEqual(["pass", "pass", "pass"]);
  expect((await results("double"))[0].status).not.toBe("pass");
});

it("a scheme with random choices gets a seed, which its witness keeps", async () => {
  const moody = {
    ...rusanov("advection"),
    start: (problem) => rusanov("advection", { viscosity: problem.seed % 2 ? 0.5 : 1 }).start(problem),
  };
  expect((await check(moody, "advection", "tvd")).data.seed % 2).toBe(1);
});

it("a solver may change what it is given, and reuse the arrays that it returns", async () => {
  const buffers = new Map();
  const careless = withReply(rusanov("advection"), (reply, problem) => {
    problem.fields.u.fill(NaN);
    problem.mesh.cells[0] = 0;
    return mapFields(reply, (u) => {
      if (!buffers.has(u.length)) buffers.set(u.length, new Float64Array(u.length));
      buffers.get(u.length).set(u);
      return buffers.get(u.length);
    });
  });
  expect((await check(careless, "advection", "tvd")).status).toBe("pass");
  expect((await check(careless, "advection", "tvd", { cfl: 1.2 })).status).toBe("fail");
});
