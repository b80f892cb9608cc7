import ts from "typescript";
import { BASES } from "./bases.js";

const { SyntaxKind } = ts;
const SWAPS = { "+": "-", "-": "+", "*": "/", "/": "*", ">": "<" };
const CALLS = { "Math.min": "Math.max", "Math.max": "Math.min", "Math.abs": "" };

/** The edits of one node, as [kind, node to replace, new text]. */
function* editsOf(node) {
  if (ts.isBinaryExpression(node) && SWAPS[node.operatorToken.getText()])
    yield ["operator", node.operatorToken, SWAPS[node.operatorToken.getText()]];
  if (ts.isCallExpression(node) && node.expression.getText() in CALLS) {
    yield [
      node.expression.getText() === "Math.abs" ? "sign" : "operator",
      node.expression,
      CALLS[node.expression.getText()],
    ];
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.MinusToken)
    yield ["sign", node, node.operand.getText()];
  if (ts.isElementAccessExpression(node) && !ts.isNumericLiteral(node.argumentExpression)) {
    const index = node.argumentExpression;
    yield ["index", index, ts.isBinaryExpression(index) ? index.left.getText() : `${index.getText()} + 1`];
  }
  if (ts.isNumericLiteral(node)) yield ["constant", node, String(Number(node.text) + 1)];
}

/** Every change of one operator, sign, index or constant in a solver's scheme. */
function mutantsOf(base) {
  const { text } = BASES[base];
  const file = ts.createSourceFile("scheme.js", text, ts.ScriptTarget.Latest, true);
  const mutants = [];
  (function visit(node) {
    for (const [kind, target, replacement] of editsOf(node)) {
      const [start, end] = [target.getStart(), target.getEnd()];
      const before = text
        .slice(text.lastIndexOf("\n", start) + 1, start)
        .trimStart()
        .slice(-26);
      const after = text.slice(end, text.indexOf("\n", end)).slice(0, 14);
      const name = `${before}«${target.getText()} → ${replacement}»${after}`;
      mutants.push({
        name,
        group: `mutants: ${kind}`,
        base,
        text: text.slice(0, start) + replacement + text.slice(end),
      });
    }
    ts.forEachChild(node, visit);
  })(file);
  return mutants;
}

export const MUTANTS = ["muscl", "hll", "hydrostatic"].flatMap(mutantsOf);
