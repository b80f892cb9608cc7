// The telegraph equations: upwinding at the speed of Gosse and Toscani, and implicit damping.

export function speed(_, { epsilon, dx }) {
  return 1 / (epsilon + dx / 2);
}

export function step(state, time, dt, run) {
  const [u, v] = run.withGhosts(state, time);
  const [forcing] = run.forcing(time);
  const { epsilon, dx } = run;
  const s = speed(state, run);
  const massFlux = (i) => (s * (epsilon * (v[i] + v[i + 1]) - (u[i + 1] - u[i]))) / 2;
  const otherFlux = (i) => (s * ((u[i] + u[i + 1]) / epsilon - (v[i + 1] - v[i]))) / 2;
  return [
    state[0].map((value, j) => value + dt * ((massFlux(j) - massFlux(j + 1)) / dx + forcing[j])),
    state[1].map((value, j) => (value + (dt * (otherFlux(j) - otherFlux(j + 1))) / dx) / (1 + (s * dt) / epsilon)),
  ];
}
