import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { starterFiles } from "../../src/codegen/starter.js";
import { MODELS } from "../../src/models/built-in.js";
import { workspace } from "../support/command.js";
import { tools } from "../support/tools.js";
import { resultsIn } from "../support/wire.js";

describe.each([
  ["python", "burgers"],
  ["c", "shallow-water"],
  ["fortran", "euler"],
  ["typescript", "telegraph"],
])("init for %s (skipped without its compiler or interpreter)", (language, model) => {
  it.skipIf(!tools[language])(`writes a ${model} project that verifies, and never overwrites it`, async () => {
    const { run, write, text } = workspace();
    const { stdout } = await run("init", "mine", "--language", language, "--model", model);
    const suite = /fluxcheck verify (\S+)/.exec(stdout)[1];
    expect((await run("verify", suite)).status).toBe(0);
    write(suite, "edited");
    expect(await run("init", "mine", "--language", language)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("exists already"),
    });
    expect(text(suite)).toBe("edited");
  });
});

describe.each(["python", "c", "fortran"])(
  "the %s starter (skipped without its compiler or interpreter)",
  (language) => {
    it.skipIf(!tools[language])("solves a model with a stiff source to first order, between walls", async () => {
      const files = starterFiles(MODELS.telegraph, language);
      const suite = { ...parse(files["suite.yaml"]), claims: { order: { atLeast: 1, boundaries: ["wall"] } } };
      expect(await resultsIn(workspace(files).folder, suite)).toMatchObject([{ status: "pass" }]);
    });
  },
);
