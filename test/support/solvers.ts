import { fluxSolver, stepSolver } from "fluxcheck";

// Small solvers as a user would write them, apart from the reference schemes. Each takes one planted fault.

const PHYSICS = {
  advection: { flux: ([u], { a }) => [a * u], speed: (_, { a }) => Math.abs(a) },
  burgers: { flux: ([u]) => [(u * u) / 2], speed: ([u]) => Math.abs(u) },
  "shallow-water": {
    flux: ([h, q], { g }) => [q, (h > 0 ? (q * q) / h : 0) + (g * h * h) / 2],
    speed: ([h, q], { g }) => (h > 0 ? Math.abs(q / h) : 0) + Math.sqrt(g * h),
  },
  euler: {
    flux([rho, m, E], { gamma }) {
      const p = (gamma - 1) * (E - (m * m) / (2 * rho));
      return [m, (m * m) / rho + p, ((E + p) * m) / rho];
    },
    speed: ([rho, m, E], { gamma }) =>
      Math.abs(m / rho) + Math.sqrt((gamma * (gamma - 1) * (E - (m * m) / (2 * rho))) / rho),
  },
};

/** Rusanov's scheme. `viscosity` scales its diffusion, and `flux` replaces the physical flux. */
export function rusanov(model, { viscosity = 1, flux = PHYSICS[model].flux, ...traits } = {}) {
  const { speed } = PHYSICS[model];
  return fluxSolver({
    ...traits,
    flux(left, right, { parameters }) {
      const a = viscosity * Math.max(speed(left, parameters), speed(right, parameters));
      const fromRight = flux(right, parameters);
      return flux(left, parameters).map((f, k) => (f + fromRight[k] - a * (right[k] - left[k])) / 2);
    },
  });
}

/** Upwinding of u_t + u u_x = 0: consistent and bounded, but not conservative. */
export const advectiveBurgers = stepSolver({
  stencil: 1,
  step({ fields: { u }, first, last, dx }, dt) {
    const old = u.slice();
    for (let i = first; i <= last; i++)
      u[i] -= (dt / dx) * old[i] * (old[i] > 0 ? old[i] - old[i - 1] : old[i + 1] - old[i]);
  },
});

/** The solver, with each reply passed through `change`. */
export function withReply(solver, change) {
  return {
    ...solver,
    start(problem) {
      const run = solver.start(problem);
      return { advance: (limits) => change(run.advance(limits), problem, limits) };
    },
  };
}

export const withProblem = (solver, change) => ({ ...solver, start: (problem) => solver.start(change(problem)) });

export function withLimits(solver, change) {
  return {
    ...solver,
    start(problem) {
      const run = solver.start(problem);
      return { advance: (limits) => run.advance(change(limits)) };
    },
  };
}

export const mapFields = (reply, map) => ({
  ...reply,
  fields: Object.fromEntries(Object.entries(reply.fields).map(([name, values]) => [name, map(values, name)])),
});
