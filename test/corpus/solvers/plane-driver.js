// The time loop in two dimensions, on the bare contract, with ghost cells for Cartesian meshes.

const SIDES = [["left", "right"], ["bottom", "top"]];

/** The value of a column at (i, j), which may lie outside the mesh. */
function reader({ mesh, boundary, equations }, column, k) {
  const [nx, ny] = mesh.cells;
  function inside(place, count, axis) {
    const { type } = boundary[SIDES[axis][place < 0 ? 0 : 1]];
    if (place >= 0 && place < count) return [place, 1];
    if (type === "periodic") return [(place + count) % count, 1];
    if (type === "outflow") return [place < 0 ? 0 : count - 1, 1];
    return [place < 0 ? -1 - place : 2 * count - 1 - place, equations.axes[axis].mirror[k]];
  }
  const padded = new Float64Array((nx + 4) * (ny + 4));
  for (let j = -2; j < ny + 2; j++) {
    const [row, signY] = inside(j, ny, 1);
    for (let i = -2; i < nx + 2; i++) {
      const [col, signX] = i >= 0 && i < nx ? [i, 1] : inside(i, nx, 0);
      padded[i + 2 + (nx + 4) * (j + 2)] = signX * signY * column[col + nx * row];
    }
  }
  return (i, j) => padded[i + 2 + (nx + 4) * (j + 2)];
}

export function solverOf({ meshes, cfl, speed, step }) {
  return {
    meshes,
    minCells: 3,
    boundaries: ["periodic", "outflow", "wall"],
    start(problem) {
      const { equations, fields, parameters, mesh, forcing } = problem;
      const [nx, ny] = mesh.cells;
      const [dx, dy] = mesh.cells.map((count, axis) => (mesh.upper[axis] - mesh.lower[axis]) / count);
      let state = equations.fields.map((name) => fields[name]);
      let { time } = problem;
      const run = {
        ...problem,
        ...parameters,
        nx,
        ny,
        dx,
        dy,
        readers: (columns) => columns.map((column, k) => reader(problem, column, k)),
        forcing: (at) => (forcing ? Object.values(forcing(at)) : state.map((column) => new Float64Array(column.length))),
      };
      return {
        advance({ until = Infinity, maxSteps = Infinity }) {
          let steps = 0;
          for (; steps < maxSteps && time < until; steps++) {
            const stable = cfl / speed(state, run);
            const dt = Math.min(stable, until - time);
            state = step(state, time, dt, run);
            time = dt < stable ? until : time + dt;
          }
          return { time, steps, fields: Object.fromEntries(state.map((column, k) => [equations.fields[k], column])) };
        },
      };
    },
  };
}
