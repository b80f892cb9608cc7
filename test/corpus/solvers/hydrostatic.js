// Shallow water over a bed: Rusanov's flux with hydrostatic reconstruction.

const velocity = (h, q) => (h > 0 ? q / h : 0);

/** The mass flux, and the momentum flux as the cells on the left and on the right see it. */
function face([h, q, z], i, g) {
  const top = Math.max(z[i], z[i + 1]);
  const hL = Math.max(0, h[i] + z[i] - top);
  const hR = Math.max(0, h[i + 1] + z[i + 1] - top);
  const uL = velocity(h[i], q[i]);
  const uR = velocity(h[i + 1], q[i + 1]);
  const a = Math.max(Math.abs(uL) + Math.sqrt(g * hL), Math.abs(uR) + Math.sqrt(g * hR));
  const mass = (hL * uL + hR * uR - a * (hR - hL)) / 2;
  const inertia = (hL * uL ** 2 + hR * uR ** 2 - a * (hR * uR - hL * uL)) / 2;
  const push = (g * (hR ** 2 - hL ** 2)) / 4;
  return { mass, onLeft: inertia + push, onRight: inertia - push };
}

export function speed([h, q], { g }) {
  return h.reduce((fastest, depth, i) => Math.max(fastest, Math.abs(velocity(depth, q[i])) + Math.sqrt(g * depth)), 0);
}

export function step([h, q], time, dt, run) {
  const columns = run.withGhosts([h, q], time);
  const faces = Array.from({ length: h.length + 1 }, (_, i) => face(columns, i, run.g));
  const [massForcing, momentumForcing] = run.forcing(time);
  const depth = h.map((value, j) => value + dt * ((faces[j].mass - faces[j + 1].mass) / run.dx + massForcing[j]));
  const discharge = q.map((value, j) => value + dt * ((faces[j].onRight - faces[j + 1].onLeft) / run.dx + momentumForcing[j]));
  return [depth, discharge];
}
