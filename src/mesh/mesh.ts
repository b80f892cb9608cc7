/** A uniform Cartesian mesh. Each list has one entry for each axis. */
export interface Mesh {
  cells: number[];
  lower: number[];
  upper: number[];
}

/** Named arrays, each with one number for each unknown of the mesh. */
export type Fields = Record<string, Float64Array>;

export function intervalMesh(cells: number, [lower, upper]: readonly number[]): Mesh {
  return { cells: [cells], lower: [lower], upper: [upper] };
}

export function lengthOf(mesh: Mesh): number {
  return mesh.upper[0] - mesh.lower[0];
}

export function cellWidth(mesh: Mesh): number {
  return lengthOf(mesh) / mesh.cells[0];
}
