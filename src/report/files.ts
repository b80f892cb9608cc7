import { accessSync, constants, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { InputError, messageOf } from "../input/input-error.js";

/** Fails now, not after the run, if results could not be saved. */
export function requireWritableFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(`cannot write to the folder ${folder}: ${messageOf(error)}`);
  }
}

/** Replaces a file in one move, so that a kill or a full disk leaves the old one whole. */
export function saveText(file: string, text: string): void {
  requireWritableFolder(dirname(file));
  try {
    writeFileAtomic.sync(file, text, { fsync: false });
  } catch (error) {
    throw new InputError(`cannot write ${file}: ${messageOf(error)}`);
  }
}

/** Indented JSON with each list of numbers on one line. */
export function saveJson(file: string, value: unknown): void {
  const text = JSON.stringify(value, null, 2).replace(/\[\n[-+.,\deE\snul]+\]/g, (list) =>
    list.replace(/\s+/g, "").replaceAll(",", ", "),
  );
  saveText(file, `${text}\n`);
}
