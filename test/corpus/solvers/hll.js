// The Euler equations with the HLL flux.

function cellAt([rho, m, E], i, gamma) {
  const u = m[i] / rho[i];
  const p = (gamma - 1) * (E[i] - (m[i] * u) / 2);
  const c = Math.sqrt((gamma * p) / rho[i]);
  return { u, c, state: [rho[i], m[i], E[i]], flux: [m[i], m[i] * u + p, (E[i] + p) * u] };
}

function hll(L, R) {
  const lower = Math.min(0, L.u - L.c, R.u - R.c);
  const upper = Math.max(0, L.u + L.c, R.u + R.c);
  return L.flux.map((_, k) => (upper * L.flux[k] - lower * R.flux[k] + upper * lower * (R.state[k] - L.state[k])) / (upper - lower));
}

const cellsOf = (columns, gamma) => Array.from(columns[0], (_, i) => cellAt(columns, i, gamma));

export function speed(columns, { gamma }) {
  return cellsOf(columns, gamma).reduce((fastest, { u, c }) => Math.max(fastest, Math.abs(u) + c), 0);
}

export function step(state, time, dt, run) {
  const cells = cellsOf(run.withGhosts(state, time), run.gamma);
  const faces = cells.slice(1).map((R, i) => hll(cells[i], R));
  const forcing = run.forcing(time);
  const next = state.map((column, k) => column.map((value, j) => value + dt * ((faces[j][k] - faces[j + 1][k]) / run.dx + forcing[k][j])));
  return next;
}
