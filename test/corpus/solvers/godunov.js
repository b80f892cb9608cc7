// Burgers' equation at first order, with Godunov's flux.

function flux(left, right) {
  return Math.max(left, -right, 0) ** 2 / 2;
}

export function speed([u]) {
  return u.reduce((fastest, value) => Math.max(fastest, Math.abs(value)), 0);
}

export function step(state, time, dt, run) {
  const [u] = run.withGhosts(state, time);
  const [forcing] = run.forcing(time);
  return [state[0].map((value, j) => value + dt * ((flux(u[j], u[j + 1]) - flux(u[j + 1], u[j + 2])) / run.dx + forcing[j]))];
}
