import { gridSolver, type Solver } from "../../index.js";

/**
 * Upwinds (u ± εv)/2 at the speeds ±s, then damps v implicitly at the rate s/ε. Both parts lower the energy if
 * s·dt ≤ dx. In the limit the upwinding leaves the diffusion s·dx/2.
 */
function upwindWithSpeed(speedOf: (epsilon: number, dx: number) => number): Solver {
  return gridSolver({
    models: ["telegraph"],
    stencil: 1,
    cfl: 0.9,
    prepare(grid) {
      const {
        first,
        last,
        dx,
        parameters: { epsilon },
      } = grid;
      const [u, v] = grid.state;
      const [u0, v0] = [u.slice(), v.slice()];
      const s = speedOf(epsilon, dx);
      return {
        maxStep: () => (grid.cfl * dx) / s,
        step(time, dt) {
          const nu = (s * dt) / (2 * dx);
          u0.set(u);
          v0.set(v);
          for (let i = first; i <= last; i++) {
            u[i] += nu * (u0[i + 1] - 2 * u0[i] + u0[i - 1] - epsilon * (v0[i + 1] - v0[i - 1]));
            v[i] += nu * (v0[i + 1] - 2 * v0[i] + v0[i - 1] - (u0[i + 1] - u0[i - 1]) / epsilon);
          }
          grid.addForcing(time, dt);
          for (let i = first; i <= last; i++) v[i] /= 1 + (s * dt) / epsilon;
        },
      };
    },
  });
}

export const telegraphSchemes: Record<string, Solver> = {
  // The true speed: its diffusion dx/(2ε) swamps the physical one as ε → 0.
  "telegraph-upwind": upwindWithSpeed((epsilon) => 1 / epsilon),
  // The speed of Gosse and Toscani (2002), from the steady state across a face. Its diffusion tends to exactly 1.
  "telegraph-ap": upwindWithSpeed((epsilon, dx) => 1 / (epsilon + dx / 2)),
};
