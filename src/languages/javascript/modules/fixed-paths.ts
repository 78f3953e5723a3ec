// The path that an argument of `require` or `import()` gives, where the code leaves no doubt.
import path from 'node:path';
import type { Node, NodeOf } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { nameOf } from '../syntax/names';
import { plainText, termsOf } from '../syntax/values';
import { calleeName } from './loaders';

/** A string is text that is known, and a node is code that gives text. */
type StringPart = Node | string;

/** The operands of a sum, or the texts and interpolations of a template literal, in order. */
export function partsOfString(node: Node, file: SourceFile): StringPart[] {
  const parts = termsOf(node).flatMap((term) => partsOfTerm(term, file));
  return parts.filter((part) => part !== '');
}

function partsOfTerm(term: Node, file: SourceFile): StringPart[] {
  if (term.type !== 'TemplateLiteral') {
    return [plainText(term, file) ?? term];
  }
  return term.quasis.flatMap(({ value }, index) => {
    const text = value.cooked ?? value.raw;
    const interpolation = term.expressions[index];
    return interpolation ? [text, interpolation] : [text];
  });
}

/** The path that an argument is sure to be. `__dirname + "/a"` is `./a`. */
export function fixedPath(argument: Node, file: SourceFile): string | undefined {
  const plain = plainText(argument, file);
  if (plain !== undefined) {
    return plain;
  }
  return argument.type === 'CallExpression'
    ? pathOfCall(argument, file)
    : pathOfSum(argument, file);
}

function pathOfSum(sum: Node, file: SourceFile): string | undefined {
  const [first, ...rest] = partsOfString(sum, file);
  if (!rest.every(isText)) {
    return undefined;
  }
  const ending = rest.join('');
  if (isText(first)) {
    return first + ending;
  }
  return isDirname(first) && ending.startsWith('/') ? `.${ending}` : undefined;
}

/** Reads `require.resolve("a")`, `path.join(__dirname, "a")` and `path.resolve(__dirname, "a")`. */
function pathOfCall(call: NodeOf<'CallExpression'>, file: SourceFile): string | undefined {
  const callee = calleeName(call);
  const [first, ...rest] = call.arguments;
  if (callee === 'require.resolve') {
    return first && rest.length === 0 ? fixedPath(first, file) : undefined;
  }
  const segments = rest.map((segment) => plainText(segment, file));
  if (!isDirname(first) || !segments.every(isText)) {
    return undefined;
  }
  const method = callee.split('.').at(-1);
  const staysInFolder = !segments.some((segment) => path.isAbsolute(segment));
  const joins = method === 'join' || (method === 'resolve' && staysInFolder);
  return joins ? `./${path.posix.join('.', ...segments)}` : undefined;
}

function isText(part: StringPart | undefined): part is string {
  return typeof part === 'string';
}

function isDirname(part: StringPart | undefined): boolean {
  return typeof part === 'object' && nameOf(part) === '__dirname';
}
