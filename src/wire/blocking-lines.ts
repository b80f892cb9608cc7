import { readSync, writeSync } from "node:fs";

/** Lines in and out. A scheme asks for its forcing in the middle of a step, so both directions must block. */
export interface Lines {
  /** Undefined at the end of the input. */
  read(): string | undefined;
  write(line: string): void;
}

export function standardLines(): Lines {
  const buffer = Buffer.alloc(2 ** 16);
  const decoder = new TextDecoder();
  let [complete, rest]: [string[], string] = [[], ""];
  return {
    read() {
      while (complete.length === 0) {
        const count = patiently(() => readSync(0, buffer));
        if (count === 0 && rest === "") return undefined;
        complete = (count === 0 ? "\n" : decoder.decode(buffer.subarray(0, count), { stream: true })).split("\n");
        complete[0] = rest + complete[0];
        rest = complete.pop() as string;
      }
      return complete.shift();
    },
    write(line) {
      const bytes = Buffer.from(`${line}\n`);
      for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(1, bytes, done));
    },
  };
}

const never = new Int32Array(new SharedArrayBuffer(4));

/** Node may have made a standard stream non-blocking, in which case it says "try again". */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(never, 0, 0, 1);
    }
  }
}
