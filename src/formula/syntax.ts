import * as jsep from "jsep";

/** The nodes of jsep's syntax tree that a formula may use; it has other types too. */
export type Syntax =
  | { type: "Literal"; value: unknown; raw: string }
  | { type: "Identifier"; name: string }
  | { type: "UnaryExpression"; operator: string; argument: Syntax }
  | { type: "BinaryExpression"; operator: string; left: Syntax; right: Syntax }
  | { type: "ConditionalExpression"; test: Syntax; consequent: Syntax; alternate: Syntax }
  | { type: "CallExpression"; callee: Syntax; arguments: Syntax[] }
  | { type: "Compound" };

/** jsep exports its parser class, but its typings leave it out. */
interface Parser {
  expr: string;
  index: number;
  parse(): Syntax;
  gobbleSpaces(): void;
  gobbleToken(): Syntax | false;
  throwError(message: string): never;
}
const { Jsep } = jsep as unknown as { Jsep: new (text: string) => Parser };

/** Adds powers as mathematics has them: −x^2 is −(x^2), and a^b^c is a^(b^c). jsep alone would bind the sign first. */
class FormulaParser extends Jsep {
  override gobbleToken(): Syntax | false {
    const left = super.gobbleToken();
    this.gobbleSpaces();
    const operator = ["^", "**"].find((text) => this.expr.startsWith(text, this.index));
    if (!left || !operator) return left;
    this.index += operator.length;
    const right = this.gobbleToken() || this.throwError(`Expected an exponent after ${operator}`);
    return { type: "BinaryExpression", operator: "^", left, right };
  }
}

export function parseSyntax(text: string): Syntax {
  return new FormulaParser(text).parse();
}
