import { product, tabulate } from "../numerics/arrays.js";
import { SIDES } from "./boundary.js";
import { indexAlong } from "./layout.js";
import { polygonMesh, type Mesh, type Polygons } from "./mesh.js";

/** A mesh joined to its mirror image in its lower side along one axis, as a periodic mesh. */
export interface Doubled {
  mesh: Mesh;
  shape: number[];
  /** For each unknown, the one of the single mesh that it is, or is the image of. */
  sources: number[];
  isImage(index: number): boolean;
}

/** Unknowns that sit on the faces have one on the mirror, and one on the far side, which are their own images. */
export function doubled(mesh: Mesh, shape: number[], axis: number, hasNodes: boolean): Doubled {
  if (mesh.polygons) {
    const [count] = shape;
    return {
      mesh: polygonMesh(doubledPolygons(mesh.polygons, axis, mesh.lower[axis])),
      shape: [2 * count],
      sources: tabulate(2 * count, (n) => n % count),
      isImage: (n) => n >= count,
    };
  }
  const { cells, lower, upper } = mesh;
  const half = shape[axis] - Number(hasNodes);
  const wide = shape.with(axis, 2 * half);
  const sources = tabulate(product(wide), (n) => {
    const [i, j = 0] = wide.map((_, along) => {
      const place = indexAlong(wide, along, n);
      return along !== axis ? place : place < half ? shape[axis] - 1 - place : place - half;
    });
    return i + shape[0] * j;
  });
  return {
    mesh: { cells: cells.with(axis, 2 * cells[axis]), lower: lower.with(axis, 2 * lower[axis] - upper[axis]), upper },
    shape: wide,
    sources,
    isImage: (n) => indexAlong(wide, axis, n) < half,
  };
}

function doubledPolygons({ name, x, y, corners, sides }: Polygons, axis: number, mirror: number): Polygons {
  const [near, far] = SIDES[axis];
  const shared = new Set(sides[near].flat());
  const nodes = [[...x], [...y]];
  const images = x.map((_, node) => {
    if (shared.has(node)) return node;
    nodes.forEach((along, own) => along.push(own === axis ? 2 * mirror - along[node] : along[node]));
    return nodes[0].length - 1;
  });
  // Reversed, so that they still run counterclockwise.
  const mirrored = (lists: number[][]): number[][] =>
    lists.map((list) => list.map((node) => images[node]).toReversed());
  const joined = Object.entries(sides).map(([side, edges]) => [side, [...edges, ...mirrored(edges)]]);
  return {
    name,
    x: nodes[0],
    y: nodes[1],
    corners: [...corners, ...mirrored(corners)],
    sides: { ...Object.fromEntries(joined), [near]: mirrored(sides[far]), [far]: sides[far] },
  };
}
