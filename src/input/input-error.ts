import { distance } from "fastest-levenshtein";

export type KeyPath = readonly (string | number)[];

/** A mistake in what the user gave us. It is shown without a stack trace, and the exit status is 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** `path` leads to the offending key, where the mistake sits in a document. */
  constructor(
    message: string,
    readonly path: KeyPath = [],
  ) {
    super(message);
  }
}

/** Runs `action`, and places any input error that it throws under `path`. */
export function atKey<T>(path: KeyPath, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, [...path, ...error.path]) : error;
  }
}

const MOST_NAMES_LISTED = 24;

/** An error that offers the nearest valid name. */
export function unknownName(kind: string, name: string, valid: Iterable<string>, path: KeyPath = []): InputError {
  const names = [...new Set(valid)];
  const problem = `unknown ${kind} ${JSON.stringify(name)}.`;
  if (names.length === 0) return new InputError(`${problem} There are none to choose from here.`, path);
  const typed = name.toLowerCase();
  const gap = (candidate: string): number => {
    const edits = distance(typed, candidate.toLowerCase());
    return typed.length > 3 && candidate.includes(typed) ? Math.min(edits, 1 + edits / 100) : edits;
  };
  const nearest = names.reduce((best, candidate) => (gap(candidate) < gap(best) ? candidate : best));
  const list = names.length > 1 && names.length <= MOST_NAMES_LISTED ? ` Valid: ${names.join(", ")}.` : "";
  return new InputError(`${problem} Did you mean "${nearest}"?${list}`, path);
}

/** The entry of `table` with this name. Inherited keys such as "constructor" are not entries. */
export function lookUp<T>(kind: string, name: string, table: Readonly<Record<string, T>>): T {
  if (!Object.hasOwn(table, name)) throw unknownName(kind, name, Object.keys(table));
  return table[name];
}

/** Refuses any key of `record` that is not one of `valid`. */
export function requireKnownKeys(kind: string, record: object | undefined, valid: readonly string[]): void {
  const stray = Object.keys(record ?? {}).find((key) => !valid.includes(key));
  if (stray !== undefined) throw unknownName(kind, stray, valid, [stray]);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
