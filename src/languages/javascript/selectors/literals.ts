import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import type { TextReader } from '../../../core/query/compile/form-context';
import type { Form } from '../../../core/query/forms';
import { itself, type Matcher, nodeMatcher, where } from '../../../core/query/match/matcher';
import type { WordKind } from '../../../core/query/match/needs';
import { SyngError } from '../../../core/text/error';
import { isComment, type Node, type NodeType } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { nameOf } from '../syntax/names';
import { argumentsOf } from '../syntax/operands';
import { joinedValue, plainText, stringValue, templateText } from '../syntax/values';
import { NAME_WORDS, needKeyword, STRING_WORDS } from './word-kinds';

const TEMPLATE_TYPES: readonly NodeType[] = ['TemplateLiteral', 'TaggedTemplateExpression'];
const NUMBER_TYPES: readonly NodeType[] = ['Literal', 'UnaryExpression'];

export const LITERAL_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'str',
    operands: ['value'],
    summary: 'a string literal, by its value',
    compile: (call) => byValue(call, stringTypes(call), stringValue, STRING_WORDS),
  },
  {
    name: 'str*',
    operands: ['value'],
    summary: 'a + chain with a string in it, by its joined value; other parts read as {}',
    compile: (call) => byValue(call, ['BinaryExpression'], joinedValue),
  },
  {
    name: 'tpl',
    operands: ['value'],
    summary: 'a template literal, by its text with interpolations left out',
    compile: (call) => byValue(call, TEMPLATE_TYPES, (node, file) => templateValue(node, file, '')),
  },
  {
    name: 'tpl*',
    operands: ['value'],
    summary: 'a template literal, with each interpolation read as {}',
    compile: (call) => byValue(call, TEMPLATE_TYPES, templateValue, STRING_WORDS),
  },
  {
    name: 'str+',
    operands: ['value'],
    summary: 'any of str, str* and tpl*',
    compile: (call) =>
      byValue(call, [...stringTypes(call), 'BinaryExpression', ...TEMPLATE_TYPES], anyStringValue),
  },
  {
    name: 'num',
    operands: ['value', 'upper'],
    summary: 'a number by value; with upper, an inclusive range',
    compile: compileNumber,
  },
  {
    name: 'bool',
    operands: ['value'],
    summary: 'true or false',
    compile: (call) => byValue(call, ['Literal'], booleanText, NAME_WORDS),
  },
  {
    name: 'null',
    operands: [],
    summary: 'null',
    compile: () => where(nodeMatcher(['Literal'], [], needKeyword('null')), isNullLiteral),
  },
  {
    name: 'regex',
    operands: ['source'],
    summary: 'a regex literal',
    compile: (call) => byValue(call, ['Literal'], regexSource, STRING_WORDS),
  },
  {
    name: 'regex+',
    operands: ['source'],
    summary: 'a regex literal, or RegExp("…") with or without new',
    compile: (call) =>
      byValue(call, ['Literal', 'CallExpression', 'NewExpression'], anyRegexSource, STRING_WORDS),
  },
  {
    name: 'comment',
    operands: ['text'],
    summary: 'a comment, by its trimmed text',
    compile: (call) => byValue(call, ['Line', 'Block'], commentText, NAME_WORDS),
  },
];

/**
 * Selects the nodes that `read` gets a value from, and has the operand test that value. Leave
 * `words` out if a word of the value need not be written in one piece, as in `"aj" + "ax"`.
 */
function byValue(
  call: FormCall,
  types: readonly NodeType[],
  read: TextReader['read'],
  words?: WordKind,
): Matcher {
  const matcher = nodeMatcher(types, [[call.text(0, { read, words }), itself]]);
  return where(matcher, (node, { file }) => read(node, file) !== undefined);
}

/** JSX text is a string as an operand, such as that of `child`, but not on its own. */
function stringTypes({ context }: FormCall): NodeType[] {
  return context.isTop ? ['Literal'] : ['Literal', 'JSXText'];
}

function templateValue(node: Node, file: SourceFile, interpolation?: string): string | undefined {
  const parent = node.type === 'TemplateLiteral' ? file.parent(node) : undefined;
  // A tagged template is selected once, with its tag.
  const hasTag = parent?.type === 'TaggedTemplateExpression' && parent.quasi === node;
  return hasTag ? undefined : templateText(node, interpolation);
}

function anyStringValue(node: Node, file: SourceFile): string | undefined {
  return stringValue(node, file) ?? joinedValue(node, file) ?? templateValue(node, file);
}

function compileNumber(call: FormCall): Matcher {
  const read = call.context.isTop ? outermostNumberOf : numberOf;
  if (call.operand(1).kind === 'any') {
    return byValue(call, NUMBER_TYPES, (node, file) => read(node, file)?.toString());
  }
  const [least, most] = readBounds(call.operand(0), call.operand(1));
  return where(nodeMatcher(NUMBER_TYPES), (node, { file }) => {
    const value = read(node, file);
    return value !== undefined && least <= value && value <= most;
  });
}

function readBounds(lower: Form, upper: Form): [least: number, most: number] {
  const advice = 'a range of numbers is written (num 1 10).';
  if (upper.kind !== 'number') {
    throw new SyngError(advice, upper.place);
  }
  if (lower.kind !== 'number' && lower.kind !== 'any') {
    throw new SyngError(advice, lower.place);
  }
  return [lower.kind === 'number' ? lower.value : -Infinity, upper.value];
}

/** The value of `1` or `-1`. */
function numberOf(node: Node): number | undefined {
  const isNegative = node.type === 'UnaryExpression' && node.operator === '-';
  const literal = isNegative ? node.argument : node;
  if (literal.type !== 'Literal' || typeof literal.value !== 'number') {
    return undefined;
  }
  return isNegative ? -literal.value : literal.value;
}

/** Like `numberOf`, but the `1` of `-1` is not a number of its own. */
function outermostNumberOf(node: Node, file: SourceFile): number | undefined {
  const value = numberOf(node);
  const parent = value === undefined ? undefined : file.parent(node);
  return parent && numberOf(parent) !== undefined ? undefined : value;
}

function booleanText(node: Node): string | undefined {
  const isBoolean = node.type === 'Literal' && typeof node.value === 'boolean';
  return isBoolean ? String(node.value) : undefined;
}

function isNullLiteral(node: Node): boolean {
  return node.type === 'Literal' && node.raw === 'null';
}

function regexSource(node: Node): string | undefined {
  return node.type === 'Literal' && 'regex' in node ? node.regex.pattern : undefined;
}

function anyRegexSource(node: Node, file: SourceFile): string | undefined {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') {
    return regexSource(node);
  }
  const [source] = argumentsOf(node);
  return source && nameOf(node.callee) === 'RegExp' ? plainText(source, file) : undefined;
}

function commentText(node: Node): string | undefined {
  return isComment(node) ? node.value.trim() : undefined;
}
