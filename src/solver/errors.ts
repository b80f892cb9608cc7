import type { Fields } from "../mesh/mesh.js";

/** The solver broke down on one problem: it threw, stalled, or returned a value that is not finite. */
export class Breakdown extends Error {
  /** Present when the solver returned values that are not finite. */
  readonly blowUp?: { fields: Fields; index: number };
  /** Whether it cost the solver's process, so that the next run has to start another. */
  readonly isFatal?: boolean;
  /** Whether the state is finite, and has only left the admissible set. */
  readonly isInadmissible?: boolean;

  constructor(message: string, details: Pick<Breakdown, "blowUp" | "isFatal" | "isInadmissible"> = {}) {
    super(message);
    this.blowUp = details.blowUp;
    this.isFatal = details.isFatal;
    this.isInadmissible = details.isInadmissible;
  }
}

/** The solver broke the contract. That says nothing about its mathematics, so the job ends with `error`. */
export class ContractError extends Error {}

/** The result of `action`, or its breakdown. Other errors pass through. */
export async function attempt<T>(action: () => Promise<T>): Promise<T | Breakdown> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof Breakdown) return error;
    throw error;
  }
}
