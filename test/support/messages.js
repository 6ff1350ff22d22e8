// Finds the sentences in the source that a user may be shown.
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');

const SOURCE = path.join(__dirname, '../../src');
const PROSE = /\b[A-Za-z][a-z]* ([a-z]+|…) [a-z]+\b/;
const CODE = /function \(|^(import|export) /m;

/**
 * The text of a string, a template or a sum of those, with `…` for each value that is filled in.
 */
function textOf(node) {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node))
    return [node.head, ...node.templateSpans.map((span) => span.literal)]
      .map(({ text }) => text)
      .join('…');
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.PlusToken)
    return undefined;
  return (textOf(node.left) ?? '…') + (textOf(node.right) ?? '…');
}

function messagesIn(node) {
  const text = textOf(node);
  if (text !== undefined) return PROSE.test(text) && !CODE.test(text) ? [text] : [];
  return node.getChildren().flatMap(messagesIn);
}

exports.findMessages = () =>
  fs
    .readdirSync(SOURCE, { recursive: true })
    .filter((name) => name.endsWith('.ts') && !name.endsWith('known-names.ts'))
    .map((name) =>
      ts.createSourceFile(
        name,
        fs.readFileSync(path.join(SOURCE, name), 'utf8'),
        ts.ScriptTarget.Latest,
        true,
      ),
    )
    .flatMap(messagesIn);
