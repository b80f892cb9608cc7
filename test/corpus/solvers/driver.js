// Ghost cells and the time loop, on the bare contract. A corpus solver is this text followed by a scheme's.

/** A column with `ghosts` cells a side. `outer(side, layer)` gives the prescribed values. */
function padded(column, ghosts, types, sign, outer) {
  const n = column.length;
  const out = new Float64Array(n + 2 * ghosts);
  out.set(column, ghosts);
  for (let layer = 0; layer < ghosts; layer++) {
    let left = column[0];
    let right = column[n - 1];
    const mirrored = [sign * column[layer], sign * column[n - 1 - layer]];
    if (types[0] === "periodic") [left, right] = [column[n - 1 - layer], column[layer]];
    if (types[0] === "wall") left = mirrored[0];
    if (types[1] === "wall") right = mirrored[1];
    if (types[0] === "prescribed") left = outer("left", layer);
    if (types[1] === "prescribed") right = outer("right", layer);
    out[ghosts - 1 - layer] = left;
    out[ghosts + n + layer] = right;
  }
  return out;
}

export function solverOf({ ghosts, cfl, speed, step }) {
  return {
    boundaries: ["periodic", "outflow", "wall", "prescribed"],
    start({ equations, fields, coefficients, parameters, mesh, boundary, forcing, time }) {
      const names = [...equations.fields, ...equations.coefficients];
      const fixed = Object.values(coefficients);
      const dx = (mesh.upper[0] - mesh.lower[0]) / mesh.cells[0];
      const centre = (side, layer) => [Float64Array.of(side === "left" ? mesh.lower[0] - (layer + 0.5) * dx : mesh.upper[0] + (layer + 0.5) * dx)];
      let state = equations.fields.map((name) => fields[name]);
      const types = [boundary.left.type, boundary.right.type];
      const run = {
        dx,
        types,
        ...parameters,
        withGhosts: (columns, at) =>
          [...columns, ...fixed].map((column, k) =>
            padded(column, ghosts, types, equations.axes[0].mirror[k], (side, layer) => boundary[side].ghost(at, centre(side, layer), {})[names[k]][0]),
          ),
        forcing: (at) => (forcing ? Object.values(forcing(at)) : state.map((column) => new Float64Array(column.length))),
      };
      return {
        advance({ until = Infinity, maxSteps = Infinity }) {
          let steps = 0;
          for (; steps < maxSteps && time < until; steps++) {
            const stable = (cfl * dx) / speed(run.withGhosts(state, time), run);
            const dt = Math.min(stable, until - time);
            state = step(state, time, dt, run);
            time = dt < stable ? until : time + dt;
          }
          return { time, steps, fields: Object.fromEntries(state.map((column, k) => [names[k], column])) };
        },
      };
    },
  };
}
