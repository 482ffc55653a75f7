// The ways to weaken a proof by one edit: drop a term, a factor, a sign or a check, or zero a constant.
import ts from "typescript";

const Kind = ts.SyntaxKind;
const KEEPS_EITHER = [
  Kind.PlusToken,
  Kind.AsteriskToken,
  Kind.AmpersandAmpersandToken,
  Kind.BarBarToken,
];
const KEEPS_LEFT = [Kind.MinusToken, Kind.SlashToken];
const COMBINES = ["plus", "minus", "Math.min", "Math.max"];

/** The texts that may stand in place of a node. */
function replacementsOf(node) {
  const texts = [];
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    if (KEEPS_EITHER.includes(kind)) texts.push(node.left.getText(), node.right.getText());
    if (KEEPS_LEFT.includes(kind)) texts.push(node.left.getText());
  }
  if (ts.isCallExpression(node) && COMBINES.includes(node.expression.getText()))
    texts.push(...node.arguments.filter((a) => !ts.isSpreadElement(a)).map((a) => a.getText()));
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.MinusToken)
    texts.push(node.operand.getText());
  const { parent } = node;
  if (
    (ts.isIfStatement(parent) && parent.expression === node) ||
    (ts.isConditionalExpression(parent) && parent.condition === node)
  )
    texts.push("true", "false");
  const isConstant = ts.isVariableDeclaration(parent) && /^[A-Z_\d]+$/.test(parent.name.getText());
  if (isConstant && parent.initializer === node) texts.push("0");
  return texts;
}

/** Indices and the heads of loops hold no bounds. */
function isBookkeeping(node) {
  const { parent } = node;
  return (
    (ts.isElementAccessExpression(parent) && parent.argumentExpression === node) ||
    (ts.isForStatement(parent) && parent.statement !== node)
  );
}

/** Every mutant of a source text, or of the declarations named in `only`. */
export function mutantsOf(file, source, only) {
  const tree = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true);
  const [mutants, unseen] = [[], new Set(only)];
  const visit = (node, isInside) => {
    if (ts.isTypeNode(node) || isBookkeeping(node)) return;
    for (const text of isInside ? replacementsOf(node) : []) {
      const line = tree.getLineAndCharacterOfPosition(node.getStart()).line + 1;
      mutants.push({
        place: `${file}:${line}`,
        change: `${node.getText()}  →  ${text}`.replace(/\s*\n\s*/g, " "),
        start: node.getStart(),
        end: node.end,
        text,
      });
    }
    const name = ts.isPropertyAccessExpression(node) ? undefined : node.name?.getText();
    unseen.delete(name);
    ts.forEachChild(node, (child) => visit(child, isInside || only.includes(name)));
  };
  ts.forEachChild(tree, (child) => visit(child, !only));
  if (unseen.size > 0) throw new Error(`${file} does not declare ${[...unseen].join(", ")}`);
  return mutants;
}

/** The source with each mutant behind `isMutant(k)`. Outer ones come first, as `mutantsOf` gives them. */
export function withSwitches(source, mutants) {
  const pieces = source.split("");
  for (const [k, { start, end, text }] of [...mutants.entries()].reverse()) {
    pieces[start] = `(isMutant(${k}) ? (${text}) : ${pieces[start]}`;
    pieces[end - 1] += ")";
  }
  return pieces.join("");
}
