// Where a new import goes, and how it is spelled.
import type { Edit } from '../../../core/text/edits';
import { hasLineBreak } from '../../../core/text/lines';
import { extensionOf } from '../../../core/text/paths';
import { indentAt } from '../../../core/tree/indents';
import { field, listAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { endingLineOf } from '../edit/plan/comments';
import { moduleKindOf } from '../modules/module-kind';
import { recast } from '../packages';
import { bondOf, isFileHeader } from '../syntax/comment-bonds';
import { betweenBrackets, startsLine, statementRange } from '../syntax/extents';
import { programOf } from '../syntax/file';
import { isDirective } from '../syntax/kinds';
import type { Style } from '../syntax/style';
import type { ExistingImport } from './existing';
import type { WantedImport } from './wanted';

export type ImportStyle = 'import' | 'require';

export function importStyleOf(file: SourceFile): ImportStyle {
  const { system } = moduleKindOf(file);
  // TypeScript compiles an import to a `require` where one is needed, and only an import has types.
  const isBareCts = extensionOf(file.path) === 'cts' && !file.text.includes('require');
  return (system === 'commonjs' && !isBareCts) || system === 'universal' ? 'require' : 'import';
}

const isNamed = ({ name }: WantedImport): boolean =>
  name !== undefined && name !== 'default' && name !== '*';
const spelled = (name: string = ''): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);

function specifierText({ name, local }: WantedImport, joint: string): string {
  return `${name === local ? '' : spelled(name) + joint}${local ?? ''}`;
}

/** An edit that adds one name to an import that can take it. */
export function merge(
  wanted: WantedImport,
  { node }: ExistingImport,
  file: SourceFile,
): Edit | undefined {
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  const pattern =
    node.type === 'VariableDeclarator' && node.init?.type === 'CallExpression'
      ? node.id
      : undefined;
  const owner = pattern ?? node;
  const items = listAt(owner, pattern ? 'properties' : 'specifiers') as readonly Node[];
  const [first, last] = [items[0], items.at(-1)];
  const isTypeOnly = /^type/.test(String(field(node, 'importKind')));
  if (
    !first ||
    !last ||
    last.type === 'RestElement' ||
    wanted.attributes ||
    field(node, 'phase') ||
    (isTypeOnly && !wanted.isType)
  ) {
    return undefined;
  }
  if (
    items.some(({ type }) => type === 'ImportNamespaceSpecifier') ||
    (wanted.isType && !isTypeOnly)
  ) {
    return undefined;
  }
  if (wanted.name === 'default') {
    const braces =
      first.type === 'ImportSpecifier' && !isTypeOnly
        ? betweenBrackets(owner, 'specifiers', file)
        : undefined;
    const space = braces && /\w/.test(file.text.charAt(braces.start - 2)) ? ' ' : '';
    return braces && insert(braces.start - 1, `${space}${wanted.local ?? ''}, `);
  }
  if (!isNamed(wanted)) {
    return undefined;
  }
  const text = specifierText(wanted, pattern ? ': ' : ' as ');
  if (last.type === 'ImportDefaultSpecifier') {
    return isTypeOnly || file.text[file.tokenAfter(last.end)] === ','
      ? undefined
      : insert(last.end, `, { ${text} }`);
  }
  if (!startsLine(last, file)) {
    return insert(last.end, `, ${text}`);
  }
  const comma = file.tokenAfter(last.end);
  const hasComma = file.text[comma] === ',';
  const end = Math.max(endingLineOf(last, file).at(-1)?.end ?? 0, hasComma ? comma + 1 : last.end);
  const line = file.lines.lineEndAt(last.start) + indentAt(file, last.start) + text;
  return {
    start: last.end,
    end,
    text: hasComma
      ? `${file.text.slice(last.end, end)}${line},`
      : `,${file.text.slice(last.end, end)}${line}`,
  };
}

/** The statements that import these names from one module. */
export function statementsFor(
  wanted: readonly WantedImport[],
  module: string,
  importStyle: ImportStyle,
  style: Style,
): string[] {
  const { print, types } = recast();
  const b = types.builders;
  const source = print(b.stringLiteral(module), {
    quote: style.quote === "'" ? 'single' : 'double',
  }).code;
  const clauses: string[] = [];
  for (const isType of [false, true]) {
    const group = wanted.filter((each) => each.isType === isType && each.local !== undefined);
    const asRequire = importStyle === 'require' && !isType;
    const named = group
      .filter(isNamed)
      .map((each) => specifierText(each, asRequire ? ': ' : ' as '));
    const parts = group
      .filter((each) => !isNamed(each))
      .map(({ name, local = '' }) => (name === '*' && !asRequire ? `* as ${local}` : local));
    const joinsDefault =
      !asRequire && !isType && named.length > 0 && parts.length === 1 && !parts[0]?.startsWith('*');
    if (named.length > 0) {
      parts.push(`{ ${named.join(', ')} }`);
    }
    for (const part of joinsDefault ? [parts.join(', ')] : parts) {
      clauses.push(
        asRequire
          ? `const ${part} = require(${source})`
          : `import ${isType ? 'type ' : ''}${part} from ${source}`,
      );
    }
  }
  if (clauses.length === 0) {
    clauses.push(importStyle === 'require' ? `require(${source})` : `import ${source}`);
  }
  const attributes = importStyle === 'require' ? '' : (wanted[0]?.attributes ?? '');
  return clauses.map(
    (clause) => clause + (attributes && ` ${attributes}`) + (style.semicolons ? ';' : ''),
  );
}

/** After the last import or leading `require`, else before the first statement that is not a directive. */
export function insertion(
  statements: readonly string[],
  existing: readonly ExistingImport[],
  file: SourceFile,
): Edit {
  const { body } = programOf(file);
  const importing = new Set(existing.map(({ statement }) => statement));
  const firstOther = body.findIndex(
    (statement) => !importing.has(statement) && !isDirective(statement),
  );
  const leading = body.slice(0, firstOther < 0 ? body.length : firstOther);
  const anchor =
    body.findLast(
      ({ type }) => type === 'ImportDeclaration' || type === 'TSImportEqualsDeclaration',
    ) ?? leading.findLast((statement) => importing.has(statement));
  const next = anchor ?? body[leading.length];
  const lineBreak = file.lines.lineEndAt(next?.start ?? 0) + indentAt(file, next?.start ?? 0);
  if (anchor) {
    const at = endingLineOf(anchor, file).at(-1)?.end ?? statementRange(anchor, file).end;
    const isFollowed = !/^[ \t]*(\r|\n|$)/.test(file.text.slice(at, at + 80));
    return {
      start: at,
      end: at,
      text:
        statements.map((statement) => lineBreak + statement).join('') +
        (isFollowed ? lineBreak : ''),
    };
  }
  const at = next ? startWithOwnComments(next, file) : file.text.length;
  const opening = next || /(^|[\r\n])$/.test(file.text) ? '' : lineBreak;
  return {
    start: at,
    end: at,
    text: opening + statements.map((statement) => statement + lineBreak).join(''),
  };
}

/** A comment that documents the statement stays with it. The file's header comment stays first. */
function startWithOwnComments(statement: Node, file: SourceFile): number {
  let { start } = statement;
  const previous = file.tokenEndBefore(start);
  const comments = file.commentsIn({ start: previous, end: start });
  for (const comment of comments.reverse()) {
    const touches = !/[\r\n]\s*[\r\n]/.test(
      file.text.slice(comment.end, start).replaceAll('\r\n', '\n'),
    );
    const isAboutNextCode =
      bondOf(comment, file) !== undefined || /syngmod-ignore(?!-)/.test(comment.value);
    const isHeader =
      isFileHeader(comment) || (programOf(file).body[0] === statement && !isAboutNextCode);
    const endsEarlierLine = previous > 0 && !hasLineBreak(file.text.slice(previous, comment.start));
    if (!touches || isHeader || endsEarlierLine) {
      break;
    }
    start = comment.start;
  }
  return start;
}
