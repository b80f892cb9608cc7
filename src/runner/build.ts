import { spawnSync } from "node:child_process";
import { dirname, relative } from "node:path";
import { InputError } from "../input/input-error.js";
import type { Entry } from "./suite.js";

/** Runs each distinct `build` command once, so that no stale program is ever judged. Its output goes to standard error. */
export function buildSolvers(entries: readonly Entry[]): void {
  const done = new Set<string>();
  for (const {
    file,
    declaration: { build, env },
  } of entries) {
    const key = JSON.stringify([dirname(file), build, env]);
    if (!build || done.has(key)) continue;
    done.add(key);
    const [program, ...args] = build;
    const { status, signal, error } = spawnSync(program, args, {
      cwd: dirname(file),
      env: { ...process.env, ...env },
      stdio: ["ignore", 2, 2],
    });
    if (status === 0) continue;
    const isMissing = (error as NodeJS.ErrnoException | undefined)?.code === "ENOENT";
    const cause = isMissing
      ? "is not installed"
      : error
        ? `could not be started: ${error.message}`
        : `ended with ${signal ?? `status ${status}`}`;
    throw new InputError(`${relative(".", file)}: build: ${JSON.stringify(program)} ${cause}`);
  }
}
