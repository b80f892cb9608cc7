import { dirname, resolve } from "node:path";
import { CHECKS } from "../checks/all.js";
import { Inapplicable, type Context, type StoredWitness } from "../checks/check.js";
import { inDocument, readDocument } from "../input/document.js";
import { atKey, InputError } from "../input/input-error.js";
import type { CheckId } from "../schema/claim.js";
import { validate } from "../schema/validate.js";
import { Witness } from "../schema/witness.js";
import { requireShapeOf } from "./stored-input.js";

/** Reads the witnesses that a suite lists, and gives each to the claims that speak about its input. */
export function witnessesByClaim(
  files: readonly string[],
  suite: string,
  claims: readonly { check: CheckId; context: Context }[],
): StoredWitness[][] {
  const lists = claims.map((): StoredWitness[] => []);
  files.forEach((file, i) =>
    atKey(["witnesses", i], () => {
      const document = readDocument(resolve(dirname(suite), file));
      const { check, model, input } = inDocument(document, () => validate(Witness, document.value));
      const takers = claims.filter(({ check: id, context }) => {
        if (id !== check) return false;
        if (model !== context.subject.model.id)
          throw new InputError(`${file} is a witness on ${model}, not ${context.subject.model.id}`);
        inDocument(document, () => atKey(["input"], () => requireShapeOf(context.subject, check, input)));
        return admits(check, context, input);
      });
      if (takers.length === 0)
        throw new InputError(`${file} would never be tried: no claim of ${check} has hypotheses that its input meets`);
      for (const taker of takers) lists[claims.indexOf(taker)].push({ file, input });
    }),
  );
  return lists;
}

export function admits(check: CheckId, context: Context, input: Witness["input"]): boolean {
  try {
    return CHECKS[check].prepare(context).admits?.(input) ?? false;
  } catch (error) {
    if (error instanceof Inapplicable) return false;
    throw error;
  }
}
