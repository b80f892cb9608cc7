import { adaptiveMean } from "../numerics/adaptive-mean.js";
import { dot, sum, tabulate } from "../numerics/arrays.js";
import { gaussLegendre } from "../numerics/gauss.js";
import type { Unknowns } from "../schema/suite.js";
import { cellWidth, type Mesh } from "./mesh.js";

/** Where the unknowns sit. Σ weights · values is the integral of a field. */
export interface Layout {
  positions: Float64Array;
  weights: Float64Array;
  /** Whether each unknown is the mean over a cell of width `dx` around its position. */
  averaged: boolean;
  dx: number;
}

export function unknownsPerCell(unknowns: Unknowns): number {
  return typeof unknowns === "object" ? unknowns.gauss : 1;
}

/** Nodes sit on the faces: one more than there are cells, unless the last is the periodic image of the first. */
export function extraUnknowns(unknowns: Unknowns, periodic: boolean): number {
  return unknowns === "nodes" && !periodic ? 1 : 0;
}

export function layoutOf(mesh: Mesh, unknowns: Unknowns, periodic: boolean): Layout {
  const dx = cellWidth(mesh);
  const perCell = unknownsPerCell(unknowns);
  const rule = perCell > 1 ? gaussLegendre(perCell) : { nodes: [unknowns === "nodes" ? 0 : 0.5], weights: [1] };
  const count = mesh.cells[0] * perCell + extraUnknowns(unknowns, periodic);
  const positions = new Float64Array(count).map(
    (_, i) => mesh.lower[0] + (Math.floor(i / perCell) + rule.nodes[i % perCell]) * dx,
  );
  const weights = new Float64Array(count).map((_, i) => rule.weights[i % perCell] * dx);
  if (extraUnknowns(unknowns, periodic)) weights[0] = weights[count - 1] = dx / 2;
  return { positions, weights, averaged: unknowns === "averages", dx };
}

/** The unknown at `x` of a vector function: its cell mean or its value. */
export function unknownAt(layout: Layout, x: number, f: (x: number) => number[]): number[] {
  return layout.averaged ? adaptiveMean(f, x - layout.dx / 2, x + layout.dx / 2) : f(x);
}

/** A vector function as one array of unknowns for each component. */
export function project(layout: Layout, f: (x: number) => number[]): Float64Array[] {
  const rows = Array.from(layout.positions, (x) => unknownAt(layout, x, f));
  return tabulate(rows[0].length, (k) => Float64Array.from(rows, (row) => row[k]));
}

/** The position that a ghost unknown stands for: the pattern of the layout, continued past the end. */
export function ghostPosition(
  { positions, dx }: Layout,
  perCell: number,
  side: "left" | "right",
  layer: number,
): number {
  const cellsAway = Math.ceil(layer / perCell);
  const inward = cellsAway * perCell - layer;
  return side === "left"
    ? positions[inward] - cellsAway * dx
    : positions[positions.length - 1 - inward] + cellsAway * dx;
}

/** The mean over each cell, by the layout's own quadrature. */
export function cellMeans(values: Float64Array, unknowns: Unknowns, periodic: boolean): Float64Array {
  const perCell = unknownsPerCell(unknowns);
  const means = new Float64Array((values.length - extraUnknowns(unknowns, periodic)) / perCell);
  if (unknowns === "nodes") return means.map((_, i) => (values[i] + values[(i + 1) % values.length]) / 2);
  const { weights } = gaussLegendre(perCell);
  return means.map((_, i) => dot(weights, values.subarray(i * perCell, (i + 1) * perCell)));
}

/** Cell means on a mesh that is a whole number of times coarser. */
export function coarsened(means: Float64Array, cells: number): Float64Array {
  const ratio = means.length / cells;
  return new Float64Array(cells).map((_, i) => sum(ratio, (j) => means[i * ratio + j]) / ratio);
}
