import type { Fields } from "../mesh/mesh.js";

/** The solver broke down on one problem: it threw, stalled, or returned a value that is not finite. */
export class Breakdown extends Error {
  /** Present when the solver returned values that are not finite. */
  constructor(
    message: string,
    readonly blowUp?: { fields: Fields; index: number },
  ) {
    super(message);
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
