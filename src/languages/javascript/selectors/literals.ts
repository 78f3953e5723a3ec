import type { Call, FormDeclaration } from '../../../core/query/compile/declaration';
import type { TextReader } from '../../../core/query/compile/form-context';
import { type Matcher, shape, where } from '../../../core/query/match/matcher';
import { needWords } from '../../../core/query/match/screen';
import { SyngError } from '../../../core/text/error';
import { isComment, type Node, type NodeType } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { nameOf } from '../syntax/names';
import { argumentsOf } from '../syntax/operands';
import { joinedValue, plainText, stringValue, templateText } from '../syntax/values';
import { itself } from './names';

const TEMPLATES: NodeType[] = ['TemplateLiteral', 'TaggedTemplateExpression'];

/** Nodes that `read` gets a value from, which the operand tests. */
function valued(
  call: Call,
  types: readonly NodeType[],
  read: TextReader['read'],
  spelling: TextReader['spelling'],
): Matcher {
  return where(
    shape(types, [[call.text(0, read, spelling), itself]]),
    (node, { file }) => read(node, file) !== undefined,
  );
}

/** JSX text is a string only to `child`. */
function stringTypes({ context: slot }: Call): NodeType[] {
  return slot.isTop ? ['Literal'] : ['Literal', 'JSXText'];
}

/** A tagged template is selected once, with its tag. */
function templateReader(interpolation?: string): TextReader['read'] {
  return (node, file) => {
    const parent = node.type === 'TemplateLiteral' ? file.parent(node) : undefined;
    return parent?.type === 'TaggedTemplateExpression' && parent.quasi === node
      ? undefined
      : templateText(node, interpolation);
  };
}

function numberOf(node: Node): number | undefined {
  const literal = node.type === 'UnaryExpression' && node.operator === '-' ? node.argument : node;
  if (literal.type !== 'Literal' || typeof literal.value !== 'number') {
    return undefined;
  }
  return literal === node ? literal.value : -literal.value;
}

function compileNumber(call: Call): Matcher {
  const read = (node: Node, file: SourceFile): string | undefined => {
    const value = numberOf(node);
    // The 1 in -1 is not a number of its own.
    const isPart =
      value !== undefined &&
      call.context.isTop &&
      numberOf(file.parent(node) ?? file.program) !== undefined;
    return isPart ? undefined : value?.toString();
  };
  const types: NodeType[] = ['Literal', 'UnaryExpression'];
  const [lower, upper] = [call.operand(0), call.operand(1)];
  if (upper.kind === 'any') {
    return valued(call, types, read, 'none');
  }
  if (upper.kind !== 'number' || (lower.kind !== 'number' && lower.kind !== 'any')) {
    throw new SyngError(
      'a range of numbers is written (num 1 10).',
      (upper.kind === 'number' ? lower : upper).place,
    );
  }
  const least = lower.kind === 'number' ? lower.value : -Infinity;
  return where(
    shape(types, []),
    (node, { file }) =>
      least <= Number(read(node, file)) && Number(read(node, file)) <= upper.value,
  );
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

export const LITERAL_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'str',
    operands: ['value'],
    summary: 'a string literal, by its value',
    compile: (call) => valued(call, stringTypes(call), stringValue, 'string'),
  },
  {
    name: 'str*',
    operands: ['value'],
    summary: 'a + chain with a string in it, by its joined value; other parts read as {}',
    compile: (call) => valued(call, ['BinaryExpression'], joinedValue, 'none'),
  },
  {
    name: 'tpl',
    operands: ['value'],
    summary: 'a template literal, by its text with interpolations left out',
    compile: (call) => valued(call, TEMPLATES, templateReader(''), 'none'),
  },
  {
    name: 'tpl*',
    operands: ['value'],
    summary: 'a template literal, with each interpolation read as {}',
    compile: (call) => valued(call, TEMPLATES, templateReader(), 'string'),
  },
  {
    name: 'str+',
    operands: ['value'],
    summary: 'any of str, str* and tpl*',
    compile(call) {
      const template = templateReader();
      const read: TextReader['read'] = (node, file) =>
        stringValue(node, file) ?? joinedValue(node, file) ?? template(node, file);
      return valued(call, [...stringTypes(call), 'BinaryExpression', ...TEMPLATES], read, 'none');
    },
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
    compile: (call) =>
      valued(
        call,
        ['Literal'],
        (node) =>
          node.type === 'Literal' && typeof node.value === 'boolean'
            ? String(node.value)
            : undefined,
        'name',
      ),
  },
  {
    name: 'null',
    operands: [],
    summary: 'null',
    compile: () =>
      where(
        shape(['Literal'], [], needWords('null', 'name')),
        (node) => node.type === 'Literal' && node.raw === 'null',
      ),
  },
  {
    name: 'regex',
    operands: ['source'],
    summary: 'a regex literal',
    compile: (call) => valued(call, ['Literal'], regexSource, 'string'),
  },
  {
    name: 'regex+',
    operands: ['source'],
    summary: 'a regex literal, or RegExp("…") with or without new',
    compile: (call) =>
      valued(call, ['Literal', 'CallExpression', 'NewExpression'], anyRegexSource, 'string'),
  },
  {
    name: 'comment',
    operands: ['text'],
    summary: 'a comment, by its trimmed text',
    compile: (call) =>
      valued(
        call,
        ['Line', 'Block'],
        (node) => (isComment(node) ? node.value.trim() : undefined),
        'name',
      ),
  },
];
