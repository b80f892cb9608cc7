import { lstatSync } from "node:fs";
import { join } from "node:path";
import { starterFiles, type STARTERS } from "../codegen/starter.js";
import { InputError, lookUp } from "../input/input-error.js";
import { MODELS } from "../models/built-in.js";
import { requireWritableFolder, saveText } from "../report/files.js";
import { oneLine, shellWord } from "../report/plain-text.js";

export async function run(
  folder: string,
  { language, model }: { language: keyof typeof STARTERS; model: string },
): Promise<number> {
  const files = Object.entries(starterFiles(lookUp("model", model, MODELS), language)).map(([name, text]) => ({
    path: join(folder, name),
    text,
  }));
  requireWritableFolder(folder);
  const taken = files.find(({ path }) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken) throw new InputError(`${taken.path} exists already, so nothing was written. Name another folder`);
  for (const { path, text } of files) saveText(path, text);
  console.log(oneLine(`Wrote ${files.map(({ path }) => path).join(", ")}.`));
  console.log(oneLine(`Next: fluxcheck verify ${shellWord(files[0].path)}`));
  return 0;
}
