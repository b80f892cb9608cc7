import { atKey, InputError, lookUp, unknownName } from "../input/input-error.js";
import { mapValues } from "../numerics/arrays.js";
import type { Options } from "../schema/common.js";
import type { SolverTraits } from "./contract.js";

/** A value for each option that the solver declares. */
export function withDefaults(solver: SolverTraits, options: Options): Options {
  return mapValues(
    solver.options ?? {},
    (declared, name) => options[name] ?? (typeof declared === "object" ? declared[0] : declared),
  );
}

export function requireValidOptions(solver: SolverTraits, options: Options): void {
  for (const [name, value] of Object.entries(options)) {
    atKey(["options", name], () => {
      const declared = lookUp("option", name, solver.options ?? {});
      if (typeof declared === "object") {
        if (!declared.includes(value as string)) throw unknownName("value", String(value), declared);
      } else if (typeof value !== typeof declared) {
        throw new InputError(
          `expected ${typeof declared === "number" ? "a number" : "true or false"}, but found ${JSON.stringify(value)}`,
        );
      }
    });
  }
}
