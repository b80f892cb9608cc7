import { boundaryOn } from "../mesh/boundary.js";
import { indexAlong, layoutOf, shapeOf } from "../mesh/layout.js";
import { cellsPerRectangle, MESH_KINDS, meshFrom, type MeshSource } from "../mesh/mesh-source.js";
import { cartesianMesh, cellWidth, domainOf, type Fields } from "../mesh/mesh.js";
import { lineModel, onLine } from "../models/line-model.js";
import { gathered, mapValues, tabulate, zeroColumns } from "../numerics/arrays.js";
import type { Problem, Solver } from "./contract.js";
import { problemOf, request, Session, type Setup } from "./session.js";
import { checkFields } from "./snapshot.js";
import type { Subject } from "./subject.js";

/** How a two-dimensional solver is given data that vary along one axis only. */
export interface Strip {
  axis: number;
  /** A generated kind. */
  mesh: MeshSource;
  /** The condition on the two long sides. */
  across: "periodic" | "outflow";
}

/**
 * The one-dimensional solver that a two-dimensional one is on a narrow strip. Data are copied across the strip, and
 * results are averaged across it, which keeps their totals and, by Jensen's inequality, raises no convex entropy.
 */
export function onStrip(subject: Subject, strip: Strip): Subject {
  const { axis } = strip;
  const { solver, domain } = subject;
  return {
    ...subject,
    model: lineModel(subject.model, axis),
    solver: stripSolver(subject, strip, solver),
    meshes: [MESH_KINDS.interval],
    domain: domain?.slice(2 * axis, 2 * axis + 2),
    where: subject.where.map((condition) => ({ ...condition, excess: onLine(condition.excess, axis) })),
    // The run on the strip keeps to the CFL number, and tells the watchdog.
    cfl: undefined,
    onSteps: undefined,
    isStrict: false,
    heartbeat() {},
  };
}

function stripSolver(plane: Subject, strip: Strip, solver: Solver): Solver {
  const { limit, equilibrium } = solver;
  const subjectFor = ({ options }: Problem): Subject => ({ ...plane, solver, options });
  return {
    options: solver.options,
    limit: limit && { ...limit, solver: stripSolver(plane, strip, limit.solver) },
    equilibrium:
      equilibrium &&
      (async (problem) => {
        const { setup, average } = extruded(plane, strip, problem);
        const own = await request(plane, () => equilibrium.call(solver, problemOf(subjectFor(problem), setup)));
        return mapValues(checkFields(own, plane.model.fields, setup.fields[plane.model.fields[0]].length), average);
      }),
    async start(problem) {
      const { setup, average } = extruded(plane, strip, problem);
      const session = await Session.start(subjectFor(problem), setup);
      return {
        async advance({ until = Infinity, maxSteps = Infinity }) {
          const before = session.steps;
          if (maxSteps === 1) await session.step(until);
          else if (until < Infinity) await session.runTo(until, { mostSteps: before + maxSteps });
          else await session.takeSteps(maxSteps);
          return {
            time: session.now.time,
            steps: session.steps - before,
            fields: mapValues(session.now.fields, average),
          };
        },
      };
    },
  };
}

function extruded(
  { minCells, unknowns, domain }: Subject,
  { axis, mesh: source, across }: Strip,
  problem: Problem,
): { setup: Setup; average(values: Float64Array): Float64Array } {
  const ordered = <T>(along: T, other: T): T[] => (axis === 0 ? [along, other] : [other, along]);
  const line = problem.mesh;
  const narrow = domain?.slice(2 - 2 * axis, 4 - 2 * axis) ?? [0, minCells * cellWidth(line)];
  const lattice = cartesianMesh(ordered(line.cells[0], minCells), ordered(domainOf(line), narrow).flat());
  const mesh = meshFrom(source, lattice, problem);
  const boundary = boundaryOn(mesh, ordered(problem.boundary.left.type as Strip["across"], across));
  const { weights } = layoutOf(mesh, unknowns, boundary);

  const split = cellsPerRectangle(source);
  const shape = shapeOf(lattice, unknowns, boundary);
  const places = tabulate(weights.length, (n) => indexAlong(shape, axis, Math.floor(n / split)));
  const [totals] = zeroColumns(1, shape[axis]);
  const members = new Int32Array(shape[axis]);
  places.forEach((place, n) => {
    totals[place] += weights[n];
    members[place] = n;
  });
  const spread = (arrays: Fields): Fields => mapValues(arrays, (values) => gathered(values, places));
  const { parameters, fields, coefficients, seed } = problem;
  return {
    setup: { parameters, mesh, boundary, fields: spread(fields), coefficients: spread(coefficients), seed },
    // From the differences to one member, so that the mean of equal values is exact.
    average(values) {
      const [excess] = zeroColumns(1, totals.length);
      places.forEach((place, n) => (excess[place] += weights[n] * (values[n] - values[members[place]])));
      return excess.map((amount, place) => values[members[place]] + amount / totals[place]);
    },
  };
}
