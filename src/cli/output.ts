import { join } from "node:path";
import { oneLine } from "../report/plain-text.js";
import { saveReport } from "../report/save.js";
import { exitStatus } from "../report/summary.js";
import { renderTerminal } from "../report/terminal.js";
import type { Report } from "../schema/report.js";

export const hasColour = (): boolean => Boolean(process.stdout.isTTY && process.stdout.hasColors());

/** Prints and saves a report, and returns the exit status. Printing comes first, so a full disk does not lose the verdicts. */
export function deliver(report: Report, folder: string): number {
  console.log(renderTerminal(report, { colour: hasColour(), folder }));
  saveReport(folder, report);
  console.log(oneLine(`Reports: ${join(folder, "report.md")} and ${join(folder, "report.json")}`));
  return exitStatus(report);
}

export interface Progress {
  advance(): void;
  stop(): void;
}

/** A bar on a terminal, and nothing in a log. */
export async function startProgress(total: number): Promise<Progress> {
  if (!process.stderr.isTTY) return { advance() {}, stop() {} };
  const { SingleBar } = await import("cli-progress");
  const bar = new SingleBar({
    format: "{bar} {value}/{total} claims, {duration_formatted}",
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(total, 0);
  return { advance: () => bar.increment(), stop: () => bar.stop() };
}
