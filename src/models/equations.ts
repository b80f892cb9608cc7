/** One array for each field, in the model's order, then one for each coefficient. */
export type StateColumns = readonly Float64Array[];

/** A convex entropy η with its flux G. */
export interface EntropyPair {
  /** `out` is η. */
  density(state: StateColumns, out: readonly Float64Array[]): void;
  /** `out` is G. */
  flux(state: StateColumns, out: readonly Float64Array[]): void;
  /** `out` is ∂η/∂field for each field: the entropy variables. */
  gradient(state: StateColumns, out: readonly Float64Array[]): void;
}

/**
 * A model's formulas with its parameters put in, compiled to loops over whole arrays, for schemes that serve any model.
 * Each function fills `out` from the same indices of its input, and allocates nothing.
 */
export interface Equations {
  fields: readonly string[];
  coefficients: readonly string[];
  /** The sign that each field takes under x → −x. */
  mirror: readonly number[];
  hasSource: boolean;
  hasDiffusion: boolean;
  flux(state: StateColumns, out: readonly Float64Array[]): void;
  /** The flux Jacobian times a vector. `state` is followed by the vector's component for each field. */
  fluxDerivative(state: StateColumns, out: readonly Float64Array[]): void;
  /** `out` is 1 where the state is in the admissible set, and else 0. */
  isAdmissible(state: StateColumns, out: readonly Float64Array[]): void;
  /** By name, with the model's usual one first. */
  entropies: Readonly<Record<string, EntropyPair>>;
  /** `out` is the slowest and the fastest wave speed. */
  speeds(state: StateColumns, out: readonly Float64Array[]): void;
  /** `state` is followed by the x derivative of each coefficient. */
  source(state: StateColumns, out: readonly Float64Array[]): void;
  /** `out` is max |∂sourceₖ/∂fieldₖ|, the rate that an explicit step has to resolve. */
  stiffness(state: StateColumns, out: readonly Float64Array[]): void;
  /** The diffusive flux. `state` is followed by the x derivative of each of its columns. */
  diffusion(state: StateColumns, out: readonly Float64Array[]): void;
  /** `out` is a bound on the diffusion coefficient. */
  diffusivity(state: StateColumns, out: readonly Float64Array[]): void;
  /** To and from primitive variables, such as (ρ, u, p). Coefficients follow in both inputs. */
  toVariables(state: StateColumns, out: readonly Float64Array[]): void;
  toFields(variables: StateColumns, out: readonly Float64Array[]): void;
}
