import { folder, type Application, type Expr } from "./expr.js";
import type { Operation } from "./operations.js";

/** How a language writes formulas. Sums, and by default products and quotients, are written alike in all. */
export interface Dialect {
  /** A number that is not negative. */
  number(value: number): string;
  temporary(index: number): string;
  group?(text: string): string;
  product?(a: string, b: string): string;
  /** A quotient that needs no brackets inside or around it. */
  fraction?(a: string, b: string): string;
  /** `base` is bracketed already. `whole` is the exponent if that is a whole number. */
  power(base: string, exponent: Printed, whole?: number): string;
  ifLess(a: string, b: string, yes: string, no: string): string;
  call(name: Operation, args: string[]): string;
}

/** Higher binds tighter. */
const [SUM, PRODUCT, POWER, ATOM] = [1, 2, 3, 4];

export interface Printed {
  text: string;
  /** The same, in brackets unless it needs none anywhere. */
  atom: string;
  binding: number;
}

export interface Program {
  temporaries: { name: string; text: string }[];
  results: string[];
}

/** Keeps a line of Fortran within its 132 columns. */
const LONGEST_INLINE = 40;

/** Prints formulas as a few assignments. A part that is long, or is used twice, gets a name of its own. */
export function print(exprs: readonly Expr[], dialect: Dialect, nameOf: (symbol: string) => string): Program {
  const roots = withEqualPartsShared(exprs);
  const uses = new Map<Expr, number>();
  const count = (node: Expr): unknown => uses.set(node, (uses.get(node) ?? 0) + 1);
  roots.forEach(count);
  roots.forEach(folder((node) => node.kind === "apply" && node.args.forEach(count)));

  const temporaries: Program["temporaries"] = [];
  const group = dialect.group ?? ((text) => `(${text})`);
  const printed = (text: string, binding: number): Printed => ({
    text,
    binding,
    atom: binding === ATOM ? text : group(text),
  });

  function stored(text: string): Printed {
    temporaries.push({ name: dialect.temporary(temporaries.length + 1), text });
    return printed(dialect.temporary(temporaries.length), ATOM);
  }

  const visit = folder<Printed>((node, args) => {
    if (node.kind === "symbol") return printed(nameOf(node.name), ATOM);
    if (node.kind === "number") {
      const text = dialect.number(Math.abs(node.value));
      return node.value < 0 ? printed(`-${text}`, SUM) : printed(text, text.includes("\\") ? PRODUCT : ATOM);
    }
    const parts =
      args.length > 2 ? args.map((arg) => (arg.text.length > LONGEST_INLINE / 2 ? stored(arg.text) : arg)) : args;
    const [text, binding] = written(node, parts, dialect);
    return (!roots.includes(node) && text.length > LONGEST_INLINE) || (uses.get(node) ?? 0) > 1
      ? stored(text)
      : printed(text, binding);
  });
  return { results: roots.map((root) => visit(root).text), temporaries };
}

function written({ operation, args: nodes }: Application, args: Printed[], dialect: Dialect): [string, number] {
  const [a, b] = args;
  const atLeast = (binding: number, part: Printed): string => (part.binding >= binding ? part.text : part.atom);
  switch (operation) {
    case "add":
    case "sub":
      return [`${a.text} ${operation === "add" ? "+" : "-"} ${atLeast(PRODUCT, b)}`, SUM];
    case "neg":
      return [`-${atLeast(PRODUCT, a)}`, SUM];
    case "mul":
      return [
        dialect.product?.(atLeast(PRODUCT, a), atLeast(PRODUCT, b)) ?? `${atLeast(PRODUCT, a)}*${atLeast(POWER, b)}`,
        PRODUCT,
      ];
    case "div":
    case "ratio":
      if (dialect.fraction) return [dialect.fraction(a.text, b.text), POWER];
      return operation === "div"
        ? [`${atLeast(PRODUCT, a)}/${atLeast(POWER, b)}`, PRODUCT]
        : [dialect.call("ratio", [a.text, b.text]), ATOM];
    case "pow": {
      const whole =
        nodes[1].kind === "number" && Number.isInteger(nodes[1].value) && Math.abs(nodes[1].value) < 1e6
          ? nodes[1].value
          : undefined;
      return [dialect.power(a.atom, b, whole), POWER];
    }
    case "ifLess":
      return [dialect.ifLess(a.text, b.text, args[2].text, args[3].text), ATOM];
    default:
      return [
        dialect.call(
          operation,
          args.map(({ text }) => text),
        ),
        ATOM,
      ];
  }
}

function withEqualPartsShared(exprs: readonly Expr[]): Expr[] {
  const known = new Map<string, { node: Expr; id: number }>();
  const intern = folder<{ node: Expr; id: number }>((node, args) => {
    const key =
      node.kind === "apply"
        ? `${node.operation}(${args.map(({ id }) => id).join()})`
        : node.kind === "symbol"
          ? `$${node.name}`
          : `#${node.value}`;
    const entry = known.get(key) ?? {
      node: node.kind === "apply" ? { ...node, args: args.map((arg) => arg.node) } : node,
      id: known.size,
    };
    known.set(key, entry);
    return entry;
  });
  return exprs.map((expr) => intern(expr).node);
}
