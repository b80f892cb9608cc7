/** The values of named fields, coefficients or variables at one place. */
export type State = Record<string, number>;

export interface PrescribedBoundary {
  type: "prescribed";
  /**
   * The fields and coefficients of a ghost cell at a time. `layer` is 1 next to the boundary;
   * `inner` holds the nearest interior values, which an inflow or outflow condition may pass through.
   */
  ghost(time: number, layer: number, inner: State): State;
}

export type Boundary = { type: "periodic" | "outflow" | "wall" } | PrescribedBoundary;

export interface Boundaries {
  left: Boundary;
  right: Boundary;
}

export function bothSides<T extends "periodic" | "outflow" | "wall">(
  type: T,
): { left: { type: T }; right: { type: T } } {
  return { left: { type }, right: { type } };
}

export function isPeriodic(boundary: Boundaries): boolean {
  return boundary.left.type === "periodic";
}
