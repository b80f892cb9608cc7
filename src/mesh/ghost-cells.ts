import { named } from "../numerics/arrays.js";
import type { Boundaries, Boundary } from "./boundary.js";

export interface GhostLayout {
  boundary: Boundaries;
  ghosts: number;
  /** The name of each column, and its sign under reflection at a wall. */
  names: readonly string[];
  signs: readonly number[];
}

/** Fills the ghost cells of padded columns from the inside out, so that any number of layers fits any mesh. */
export function fillGhostCells(columns: readonly Float64Array[], time: number, layout: GhostLayout): void {
  const { boundary, ghosts, names, signs } = layout;
  const first = ghosts;
  const last = columns[0].length - ghosts - 1;

  function fill(side: Boundary, edge: number, outward: number, layer: number): void {
    const ghost = edge + outward * layer;
    if (side.type === "prescribed") {
      const state = side.ghost(
        time,
        layer,
        named(
          names,
          columns.map((column) => column[edge]),
        ),
      );
      columns.forEach((column, k) => (column[ghost] = state[names[k]]));
      return;
    }
    const wrapped = ghost - outward * (last - first + 1);
    const from = side.type === "periodic" ? wrapped : side.type === "wall" ? edge - outward * (layer - 1) : edge;
    for (let k = 0; k < columns.length; k++)
      columns[k][ghost] = (side.type === "wall" ? signs[k] : 1) * columns[k][from];
  }

  for (let layer = 1; layer <= ghosts; layer++) {
    fill(boundary.left, first, -1, layer);
    fill(boundary.right, last, 1, layer);
  }
}
