// Shallow water on a flat Cartesian plane: minmod slopes, Heun's method, and Rusanov's flux with the shear carried by the mass.

const minmod = (l, r) => (l * r <= 0 ? 0 : Math.sign(l) * Math.min(Math.abs(l), Math.abs(r)));

export function speed([h, hu, hv], { g, dx, dy }) {
  const along = (q) => h.reduce((most, depth, n) => Math.max(most, Math.abs(q[n] / depth) + Math.sqrt(g * depth)), 0);
  return along(hu) / dx + along(hv) / dy;
}

function stage(state, time, dt, run) {
  const { g, nx, ny, dx, dy } = run;
  const [h, hu, hv] = state;
  const primitives = run.readers([h, hu.map((q, n) => q / h[n]), hv.map((q, n) => q / h[n])]);
  const forcing = run.forcing(time);
  const next = state.map((column, k) => column.map((value, n) => value + dt * forcing[k][n]));
  for (const [di, dj, width] of [[1, 0, dx], [0, 1, dy]]) {
    const [across, along] = di ? [1, 2] : [2, 1];
    const edge = (i, j, side) => primitives.map((w) => w(i, j) + (side * minmod(w(i, j) - w(i - di, j - dj), w(i + di, j + dj) - w(i, j))) / 2);
    for (let j = 0; j < ny + dj; j++) {
      for (let i = 0; i < nx + di; i++) {
        const L = edge(i - di, j - dj, 1), R = edge(i, j, -1);
        const a = Math.max(Math.abs(L[across]) + Math.sqrt(g * L[0]), Math.abs(R[across]) + Math.sqrt(g * R[0]));
        const qL = L[0] * L[across], qR = R[0] * R[across];
        const flux = [(qL + qR - a * (R[0] - L[0])) / 2, 0, 0];
        flux[across] = (qL * L[across] + qR * R[across] + (g * (L[0] ** 2 + R[0] ** 2)) / 2 - a * (qR - qL)) / 2;
        flux[along] = flux[0] * (flux[0] > 0 ? L : R)[along];
        flux.forEach((f, k) => {
          if (i >= di && j >= dj) next[k][i - di + nx * (j - dj)] -= (dt / width) * f;
          if (i < nx && j < ny) next[k][i + nx * j] += (dt / width) * f;
        });
      }
    }
  }
  return next;
}

export function step(state, time, dt, run) {
  const second = stage(stage(state, time, dt, run), time + dt, dt, run);
  return state.map((column, k) => column.map((value, n) => (value + second[k][n]) / 2));
}
