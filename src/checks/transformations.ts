import { mul, num, substitute, symbol, type Expr } from "../formula/expr.js";
import { boundaryOn, isPeriodic, endsByAxis, SIDES } from "../mesh/boundary.js";
import { indexAlong, shapeOf, transposed, unknownsPerCell } from "../mesh/layout.js";
import { AXES, polygonMesh, type Fields, type Mesh, type Polygons } from "../mesh/mesh.js";
import { mirrorSign, transposedName } from "../models/derived.js";
import type { Model } from "../models/model.js";
import { isSlope, slopeAxis, slopeName, slopeOwner } from "../models/slopes.js";
import { mapValues, named } from "../numerics/arrays.js";
import { Claim } from "../schema/claim.js";
import { probeStates, type Probe } from "../search/probe-states.js";
import type { Subject } from "../solver/subject.js";
import { changedInput, type Equivalence } from "./equivalence.js";
import { imbalance } from "./model-audit.js";

export type SymmetryName = NonNullable<Claim["under"]>[number];

export interface Transformation extends Pick<Equivalence, "on"> {
  name: SymmetryName;
  words: string;
}

/** A motion of the plane or the line: some axes are reversed, or the two are exchanged. */
interface Motion {
  words: string;
  reversed: number[];
  isTransposed?: boolean;
}

const MOTIONS: Motion[][] = [
  [{ words: "mirrored", reversed: [0] }],
  [
    { words: "x-mirrored", reversed: [0] },
    { words: "y-mirrored", reversed: [1] },
    { words: "half-turned", reversed: [0, 1] },
    { words: "transposed", reversed: [], isTransposed: true },
  ],
];

/** After the motion, a name has the value that another had, times a sign. */
function imageOf(model: Model, { reversed, isTransposed }: Motion, name: string): { from: string; sign: number } {
  if (isTransposed) return { from: transposedName(model, name), sign: 1 };
  return { from: name, sign: mirrorSign(model, name, reversed.length === model.axes.length ? undefined : reversed[0]) };
}

/** The shifts, and the motions that the model's formulas and the claim's hypotheses allow. */
export function transformationsOf(subject: Subject): Transformation[] {
  const { model, parameters, range, domain } = subject;
  const probes = model.axes.length > 1 ? probeStates(subject) : [];
  function isAllowed(motion: Motion): boolean {
    const isMoved = (name: string): boolean => {
      const { from, sign } = imageOf(model, motion, name);
      return from !== name || sign < 0;
    };
    // A solver whose suite pins a > 0 need not know what to do with −a.
    if (Object.keys(model.parameters).some((name) => isMoved(name) && (name in parameters || name in range)))
      return false;
    if (motion.isTransposed && domain && domain.slice(0, 2).join() !== domain.slice(2).join()) return false;
    return model.axes.length === 1 ? model.odd !== undefined : commutes(model, motion, probes);
  }
  const motions = MOTIONS[model.axes.length - 1].filter(isAllowed);
  // Two mirrors make a half turn.
  const hasMirrors = motions.filter(({ reversed }) => reversed.length === 1).length > 1;
  return [
    ...motions.filter(({ reversed }) => !hasMirrors || reversed.length < 2).map((motion) => moving(subject, motion)),
    ...model.axes.map((_, axis) => shift(subject, axis)),
    ...(subject.meshes.some(({ family }) => family === "polygons") ? [renumbering] : []),
  ];
}

/** Whether each term of the equations, on the moved state, is the moved term. */
function commutes(model: Model, motion: Motion, probes: Probe[]): boolean {
  const axisFrom = (axis: number): number => (motion.isTransposed ? 1 - axis : axis);
  const signAlong = (axis: number): number => (motion.reversed.includes(axis) ? -1 : 1);
  const onMoved = (expr: Expr): Expr =>
    substitute(expr, (name) => {
      const { from, sign } = imageOf(model, motion, slopeOwner(name));
      if (!isSlope(name)) return mul(num(sign), symbol(from));
      return mul(num(sign * signAlong(slopeAxis(name))), symbol(slopeName(from, axisFrom(slopeAxis(name)))));
    });
  return model.fields.every((name, k) => {
    const { from, sign } = imageOf(model, motion, name);
    const l = model.fields.indexOf(from);
    const isImage = (term: Expr, original: Expr, factor: number): boolean =>
      !imbalance(probes, [onMoved(term), mul(num(-factor), original)]);
    return (
      isImage(model.source[k], model.source[l], sign) &&
      model.axes.every((terms, axis) =>
        (["flux", "diffusion"] as const).every((key) =>
          isImage(terms[key][k], model.axes[axisFrom(axis)][key][l], sign * signAlong(axis)),
        ),
      )
    );
  });
}

function moving({ model, unknowns, domain }: Subject, motion: Motion): Transformation {
  const { words, reversed, isTransposed } = motion;
  const inOrder = <T>(pair: T[]): T[] => (isTransposed ? pair.toReversed() : pair);
  return {
    name: isTransposed ? "transposition" : "mirror",
    words,
    on(input) {
      const { cells, lower, upper, polygons } = input.mesh;
      // Only a mirror about 0 moves nodes exactly, and that would leave a pinned domain.
      if (polygons && domain && !isTransposed) return undefined;
      const shape = shapeOf(input.mesh, unknowns, input.boundary);
      const source = (n: number): number =>
        reversed.reduce(
          (index, axis) => index + (shape[axis] - 1 - 2 * indexAlong(shape, axis, n)) * (axis === 0 ? 1 : shape[0]),
          n,
        );
      const rearranged = (values: Float64Array): Float64Array =>
        polygons ? values : isTransposed ? transposed(values, shape) : values.map((_, n) => values[source(n)]);
      const onFields = (fields: Fields): Fields =>
        mapValues(fields, (_, name) => {
          const { from, sign } = imageOf(model, motion, name);
          return rearranged(fields[from]).map((value) => sign * value + 0);
        });
      const mesh = polygons
        ? movedPolygons(polygons, motion)
        : { cells: inOrder(cells), lower: inOrder(lower), upper: inOrder(upper) };
      return changedInput(input, onFields, {
        mesh,
        boundary: boundaryOn(
          mesh,
          inOrder(
            endsByAxis(input.mesh, input.boundary).map((ends, axis) =>
              reversed.includes(axis) ? ends.toReversed() : ends,
            ),
          ),
        ),
        parameters: mapValues(input.parameters, (_, name) => {
          const { from, sign } = imageOf(model, motion, name);
          return sign * input.parameters[from];
        }),
      });
    },
  };
}

/** The cells keep their numbers. */
function movedPolygons({ name, x, y, corners, sides }: Polygons, { reversed, isTransposed }: Motion): Mesh {
  const [newX, newY] = (isTransposed ? [y, x] : [x, y]).map((along, axis) =>
    reversed.includes(axis) ? along.map((at) => 0 - at) : along,
  );
  function renamed(side: string): string {
    const axis = SIDES.findIndex((pair) => pair.includes(side));
    if (axis < 0) return side;
    const end = SIDES[axis].indexOf(side);
    return SIDES[isTransposed ? 1 - axis : axis][reversed.includes(axis) ? 1 - end : end];
  }
  return polygonMesh({
    name,
    x: newX,
    y: newY,
    corners: reversed.length === 2 ? corners : corners.map((nodes) => nodes.toReversed()),
    sides: named(Object.keys(sides).map(renamed), Object.values(sides)),
  });
}

function shift({ model, unknowns }: Subject, axis: number): Transformation {
  return {
    name: "shift",
    words: model.axes.length === 1 ? "shifted by one cell" : `${AXES[axis]}-shifted`,
    on(input) {
      if (input.mesh.polygons || !isPeriodic(input.boundary, axis)) return undefined;
      const shape = shapeOf(input.mesh, unknowns, input.boundary);
      function source(n: number): number {
        const i = indexAlong(shape, axis, n);
        return n + (((i - unknownsPerCell(unknowns) + shape[axis]) % shape[axis]) - i) * (axis === 0 ? 1 : shape[0]);
      }
      return changedInput(input, (fields) => mapValues(fields, (column) => column.map((_, n) => column[source(n)])));
    },
  };
}

/** What a shift is to a lattice: the cells in reverse order, which also turns round the normal of every inner face. */
const renumbering: Transformation = {
  name: "shift",
  words: "renumbered",
  on(input) {
    const { polygons } = input.mesh;
    if (!polygons) return undefined;
    const corners = polygons.corners.toReversed().map(([first, ...others]) => [...others, first]);
    return changedInput(input, (fields) => mapValues(fields, (column) => column.toReversed()), {
      mesh: polygonMesh({ ...polygons, corners }),
    });
  },
};
