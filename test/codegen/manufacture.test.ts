import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { manufacturedSource } from "../../src/codegen/manufactured-source.js";
import { evaluate } from "../../src/formula/expr.js";
import { MODELS } from "../../src/models/built-in.js";
import { declaredModel } from "../../src/models/declared-model.js";
import { defaultParameters } from "../../src/models/derived.js";
import { manufacture } from "../../src/models/manufacture.js";
import { fluxcheck, workspace } from "../support/command.js";
import { tools } from "../support/tools.js";

/** Compiles the text with a caller, and prints the solution and the forcing at the arguments. */
const RUNNERS = {
  c: (text, args, counts) => ({
    files: {
      "main.c": `${text}\n#include <stdio.h>\nint main(void) { double out[9];
        ${["mms_solution", "mms_forcing"].map((name, n) => `${name}(${args}, out); for (int k = 0; k < ${counts[n]}; k++) printf("%.17g ", out[k]);`).join("\n")}
      }`,
    },
    commands: [["cc", "-std=c99", "-Wall", "-Werror", "-pedantic", "main.c", "-lm", "-o", "main"], ["./main"]],
  }),
  fortran(text, args) {
    const list = args.map((value) => `${value.toExponential()}_dp`).join(", &\n");
    return {
      files: {
        "main.f90": `${text}\nprogram main\nuse mms\nprint '(*(es25.16e3))', mms_solution(${list}), &\nmms_forcing(${list})\nend program`,
      },
      commands: [["gfortran", "-std=f2008", "-pedantic", "-Werror", "main.f90", "-o", "main"], ["./main"]],
    };
  },
  python: (text, args) => ({
    files: { "main.py": `${text}\nprint(*mms_solution(${args}), *mms_forcing(${args}))` },
    commands: [["python3", "main.py"]],
  }),
};

// Every operation, and names that are keywords or differ by case alone.
const awkward = declaredModel({
  id: "awkward",
  fields: ["u", "U"],
  parameters: { lambda: 0.7, T: 1.5, double: -2, w1: 3, out: 1e-7 },
  flux: {
    u: "ratio(u, U) + abs(u - 9)*min(u, U) - max(u, lambda)^-2 + sign(U)*T/3",
    U: "(u < U ? atan(u)^1.5 : 1/2) - (-U)^3*double + 2^u",
  },
  source: { u: "-exp(-u)*log(U)/(w1*out) - (u - (U - 1))", U: "-sinh(u)^2 + cosh(U)/tanh(u)/tan(U) - sqrt(U)" },
  diffusion: { u: "u*dx(U)" },
});

describe.each(Object.keys(RUNNERS))("the %s text (skipped without its compiler or interpreter)", (language) => {
  it.skipIf(!tools[language]).each([
    ["euler", MODELS.euler, { rho: "2 + sin(2*pi*(x - t))/3", u: "0.3*cos(x*t)", p: "exp(-x^2)" }],
    ["shallow water", MODELS["shallow-water"], { h: "2 + x*t - z", hu: "x", z: "x^2" }],
    ["an awkward model", awkward, { u: "1 + x*t^2", U: "2 + cos(x - t)" }],
  ])("computes the forcing of %s", (_, model, formulas) => {
    const values = { x: 0.37, t: 0.81, ...defaultParameters(model) };
    const { state, forcing } = manufacture(model, formulas);
    const { files, commands } = RUNNERS[language](
      manufacturedSource(model, formulas, language),
      Object.values(values),
      [state.length, forcing.length],
    );
    const { folder } = workspace(files);
    const output = commands
      .map(([program, ...args]) => execFileSync(program, args, { cwd: folder, encoding: "utf8" }))
      .at(-1);
    const ratios = output
      .trim()
      .split(/\s+/)
      .map((text, k) => Number(text) / evaluate([...state, ...forcing][k], values));
    expect(ratios).toEqual([...state, ...forcing].map(() => expect.closeTo(1, 11)));
  });
});

it("Julia and LaTeX get the forcing of u = sin(2πx) t in Burgers' equation", async () => {
  const print = async (language) =>
    (await fluxcheck(["manufacture", "--model", "burgers", "--language", language, "--solution", "u=sin(2*pi*x)*t"]))
      .stdout;
  expect(await print("julia")).toMatch(
    /function mms_solution\(x, t\)\n {4}return \(sin\(6.283185307179586\*x\)\*t,\)\nend/,
  );
  const latex = await print("latex");
  expect(latex).toContain("u &= \\sin\\left(2\\pi x\\right) t");
  expect(latex).toContain("F_{u} &=");
});

it("manufacture has a default solution, also for a suite's own model", async () => {
  expect((await fluxcheck(["manufacture", "--model", "examples/euler-with-drag.yaml"])).stdout).toContain(
    "def mms_forcing(x, t, gamma, alpha):",
  );
});

it.each([
  [["--solution", "rho=1"], /give formulas for rho, u, p/],
  [["--solution", "rho=1", "--solution", "u=sin(y)", "--solution", "p=1"], /--solution: u: .*unknown name "y"/],
  [["--solution", "rho=1/0", "--solution", "u=x", "--solution", "p=1"], /not finite/],
])("manufacture %j exits 2", async (flags, message) => {
  expect(await fluxcheck(["manufacture", "--model", "euler", ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
