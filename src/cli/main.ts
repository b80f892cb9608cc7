#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError } from "../input/input-error.js";
import { program } from "./program.js";

// A closed pipe, as after `| head`, must not cost the reports or the exit status.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (error instanceof InputError) {
    const { oneLine } = await import("../report/plain-text.js");
    console.error(`fluxcheck: ${oneLine(error.message)}`);
    process.exitCode = 2;
  } else {
    console.error("fluxcheck: internal error. Please report it, with this trace:\n", error);
    process.exitCode = 3;
  }
}

// A suite's module may have left a timer or a socket open.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
