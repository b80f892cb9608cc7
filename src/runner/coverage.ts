import { randomUUID } from "node:crypto";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { Session, type Debugger } from "node:inspector";
import { tmpdir } from "node:os";
import { isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { packagePath } from "../input/package-path.js";
import { readText } from "../input/read-text.js";
import type { FileCoverage } from "../schema/report.js";

/** A file of the user's, and not of fluxcheck or of a package. */
function usersFile(url: string): string | undefined {
  const path = url.startsWith("file:") ? fileURLToPath(url) : url;
  const isOurs = path.startsWith(packagePath("dist/")) || path.split(sep).includes("node_modules");
  return isAbsolute(path) && !isOurs && existsSync(path) ? path : undefined;
}

/**
 * Starts V8's block counters in this thread, before any suite is loaded. The result writes the counts since its last
 * call into `folder`, in the format of NODE_V8_COVERAGE, which outside programs that run on Node write there too.
 */
export function recordCoverage(folder: string): () => void {
  process.env.NODE_V8_COVERAGE = folder;
  const session = new Session();
  const scripts = new Map<string, Debugger.ScriptParsedEventDataType>();
  session.connect();
  session.on(
    "Debugger.scriptParsed",
    ({ params }) => params.sourceMapURL?.startsWith("data:") && scripts.set(params.scriptId, params),
  );
  session.post("Debugger.enable");
  session.post("Debugger.setSkipAllPauses", { skip: true });
  session.post("Profiler.enable");
  session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });

  // A session within one thread answers at once, so these callbacks run before `post` returns.
  return () =>
    session.post("Profiler.takePreciseCoverage", (_, { result }) => {
      const sourceMaps: Record<string, object> = {};
      const own = result.flatMap((script) => {
        const file = usersFile(script.url);
        if (!file) return [];
        const url = pathToFileURL(file).href;
        const inline = scripts.get(script.scriptId)?.sourceMapURL;
        // TypeScript ran as JavaScript that is on no disk, so c8 needs its line lengths and its source map.
        if (inline) {
          session.post("Debugger.getScriptSource", { scriptId: script.scriptId }, (_error, { scriptSource }) => {
            const map = JSON.parse(Buffer.from(inline.slice(inline.indexOf(",") + 1), "base64").toString()) as object;
            sourceMaps[url] = {
              data: { ...map, sourceRoot: "", sources: [url] },
              lineLengths: scriptSource.split("\n").map((line) => line.length),
            };
          });
        }
        return [{ ...script, url }];
      });
      writeFileSync(
        join(folder, `${randomUUID()}.json`),
        JSON.stringify({ result: own, "source-map-cache": sourceMaps }),
      );
    });
}

interface Place {
  line: number;
  column: number;
}

/** The part of c8's report that is read here: Istanbul's coverage map. */
interface CoverageMap {
  data: Record<
    string,
    {
      branchMap: Record<string, { loc: { start: Place; end: Place } }>;
      b: Record<string, number[]>;
      fnMap: Record<string, { loc: { start: Place; end: Place } }>;
      f: Record<string, number>;
    }
  >;
}

/** Runs `action` with a folder to record in, and then reads what was recorded. */
export async function withCoverage<T>(
  action: (folder: string) => Promise<T>,
): Promise<{ value: T; coverage: FileCoverage[] }> {
  const folder = mkdtempSync(join(tmpdir(), "fluxcheck-coverage-"));
  try {
    return { value: await action(folder), coverage: await summariseCoverage(folder) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Lists the branches and functions that never ran. */
async function summariseCoverage(folder: string): Promise<FileCoverage[]> {
  const { Report } = await import("c8");
  const report = new Report({
    tempDirectory: folder,
    reporter: [],
    include: [],
    exclude: [],
    allowExternal: true,
    omitRelative: true,
    excludeNodeModules: true,
  });
  const { data } = await (
    report as unknown as { getCoverageMapFromAllCoverageFiles(): Promise<CoverageMap> }
  ).getCoverageMapFromAllCoverageFiles();
  return Object.keys(data)
    .filter(usersFile)
    .sort()
    .map((file) => {
      const { branchMap, b, fnMap, f } = data[file];
      const lines = readText(file).split("\n");
      const unreached = [
        ...Object.keys(b)
          .filter((id) => b[id][0] === 0)
          .map((id) => branchMap[id]),
        ...Object.keys(f)
          .filter((id) => f[id] === 0)
          .map((id) => fnMap[id]),
      ];
      const missed = unreached.map(({ loc: { start, end } }) => {
        const line = lines[start.line - 1] ?? "";
        const part = line.slice(Math.max(0, start.column), end.line === start.line ? end.column : undefined).trim();
        return { line: start.line, text: (part.length > 3 ? part : line.trim()).slice(0, 100) };
      });

      return {
        file: relative(".", file).split(sep).join("/"),

        missed: missed.sort((p, q) => p.line - q.line),
      };
    });
}
