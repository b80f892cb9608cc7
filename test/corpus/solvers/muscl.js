// Burgers' equation: minmod slopes, Godunov's flux and Heun's method.

function minmod(a, b) {
  return Math.max(0, Math.min(a, b)) + Math.min(0, Math.max(a, b));
}

function flux(left, right) {
  return Math.max(left, -right, 0) ** 2 / 2;
}

export function speed([u]) {
  return u.reduce((fastest, value) => Math.max(fastest, Math.abs(value)), 0);
}

function stage(interior, time, dt, run) {
  const [u] = run.withGhosts([interior], time);
  const [forcing] = run.forcing(time);
  const slope = (i) => minmod(u[i] - u[i - 1], u[i + 1] - u[i]);
  const face = (i) => flux(u[i] + slope(i) / 2, u[i + 1] - slope(i + 1) / 2);
  return interior.map((value, j) => value + dt * ((face(j + 1) - face(j + 2)) / run.dx + forcing[j]));
}

export function step([start], time, dt, run) {
  const first = stage(start, time, dt, run);
  const second = stage(first, time + dt, dt, run);
  return [start.map((value, j) => (value + second[j]) / 2)];
}
