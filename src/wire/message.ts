import { ContractError } from "../solver/errors.js";

export type Message = Record<string, unknown>;

const NOT_FINITE = /^[-+]?(nan|inf|infinity)$/i;
/** A JSON string, to be kept, or a bare word as C, Fortran, Python and Julia print what is not finite. */
const STRING_OR_WORD = /"[^"\\]*(?:\\.[^"\\]*)*"|[-+]?\b(?:nan|inf|infinity)\b/gi;

/** Parses a line that begins with "{". */
export function parseMessage(line: string): Message {
  try {
    return JSON.parse(line) as Message;
  } catch {
    try {
      return JSON.parse(
        line.replace(STRING_OR_WORD, (token) => (token.startsWith('"') ? token : `"${token}"`)),
      ) as Message;
    } catch (error) {
      const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
      const excerpt = line.slice(Math.max(0, position - 30), position + 30);
      throw new ContractError(
        `a line that begins with "{" is not JSON, near ${JSON.stringify(excerpt)}. ${likelyCause(line)}`,
      );
    }
  }
}

function likelyCause(line: string): string {
  if (line.startsWith("{'")) return 'It looks like a Python dict; use json.dumps, and begin no log line with "{"';
  if (/\*\*\*/.test(line)) return "A Fortran format is too narrow for its number; use ES25.16E3";
  if (/\d[dD][-+]?\d|\d[-+]\d|[^\d]\.\d|\d\.[^\d]/.test(line))
    return "JSON needs a digit on each side of the point and an E before the exponent";
  return "A message must be one whole line";
}

/** null and the usual words stand for numbers that are not finite. Anything else is left for the contract to refuse. */
export function decodeNumber(value: unknown): unknown {
  if (value === null) return NaN;
  if (typeof value !== "string" || !NOT_FINITE.test(value)) return value;
  return /nan/i.test(value) ? NaN : value.startsWith("-") ? -Infinity : Infinity;
}

export function decodeArray(values: unknown): unknown {
  return Array.isArray(values) ? values.map(decodeNumber) : (values ?? undefined);
}

/** Named arrays as JSON has them. */
export function encodeArrays(arrays: Readonly<Record<string, ArrayLike<number>>>): Record<string, number[]> {
  return Object.fromEntries(Object.entries(arrays).map(([name, values]) => [name, Array.prototype.slice.call(values)]));
}
