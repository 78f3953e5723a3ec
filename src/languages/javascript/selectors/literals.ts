import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { nodeMatcher, where } from '../../../core/query/match/matcher';
import { byValue, compileNumber, trimmedComment } from '../../../core/query/selectors/values';
import type { Node, NodeType } from '../../../core/tree/nodes';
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
    compile: (call) => compileNumber(call, NUMBER_TYPES, numberOf),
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
    compile: (call) => byValue(call, ['Line', 'Block'], trimmedComment, NAME_WORDS),
  },
];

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

/** The value of `1` or `-1`. */
function numberOf(node: Node): number | undefined {
  const isNegative = node.type === 'UnaryExpression' && node.operator === '-';
  const literal = isNegative ? node.argument : node;
  if (literal.type !== 'Literal' || typeof literal.value !== 'number') {
    return undefined;
  }
  return isNegative ? -literal.value : literal.value;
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
