// An import, a re-export and `const { a } = require("m")` are alike to `:becomes`: each holds a
// list of names from one module. A name that leaves gets a copy of its holder, so it keeps its
// form.
import { applyEdits, type Edit, insertAt, shiftEdits } from '../../../../core/text/edits';
import { bySourceOrder, rangeOf } from '../../../../core/text/range';
import { startsLine } from '../../../../core/tree/indents';
import { childAt, listAt, type Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { isRequire } from '../../modules/loaders';
import { routesOf } from '../../modules/routes';
import { separatorAt } from '../../punctuation/separators';
import { exportOf, statementRange } from '../../syntax/extents';
import { withoutCasts } from '../../syntax/operands';
import { type Style, styleOf } from '../../syntax/style';
import { insertAfter, lineBreakAt } from '../insert';
import { stringLiteral } from '../spelling';

export interface Holder {
  /** What is copied: the statement, or the declarator if it shares its statement with others. */
  readonly unit: Node;
  /** The node whose list has the names. */
  readonly owner: Node;
  readonly key: 'specifiers' | 'properties';
  /** The string that names the module, or the variable that holds it. */
  readonly source: Node;
}

/** Nothing for a pattern that no declarator gives a whole module, as in a parameter. */
export function holderOf(item: Node, file: SourceFile): Holder | undefined {
  const owner = file.parent(item) as Node;
  const source = childAt(owner, 'source');
  if (source) {
    return { unit: owner, owner, key: 'specifiers', source };
  }
  const declarator = file.parent(owner);
  const init = declarator?.type === 'VariableDeclarator' && declarator.init;
  if (!init || childAt(owner, 'typeAnnotation')) {
    return undefined;
  }
  const value = withoutCasts(init);
  const ownSource = value.type === 'Identifier' ? value : sourceOfLoad(value, file);
  return (
    ownSource && { unit: unitOf(declarator, file), owner, key: 'properties', source: ownSource }
  );
}

/** The `"m"` of `require("m")` or of `await import("m")`. */
export function sourceOfLoad(value: Node, file: SourceFile): Node | undefined {
  const node = withoutCasts(value);
  const load = node.type === 'AwaitExpression' ? withoutCasts(node.argument) : node;
  const mayLoad = isRequire(load) || load.type === 'ImportExpression';
  return mayLoad ? routesOf(file).loadedBy(load)?.sourceNode : undefined;
}

/** The statement, with its `export`, if the declarator is all of it. Otherwise the declarator. */
export function unitOf(declarator: Node, file: SourceFile): Node {
  const declaration = file.parent(declarator) as Node;
  const statement = exportOf(declaration, file) ?? declaration;
  const isAlone =
    listAt(declaration, 'declarations').length === 1 &&
    separatorAt(file.seatOf(statement)) === 'statement';
  return isAlone ? statement : declarator;
}

/** The text of the unit with these edits made. */
export function copyOf(unit: Node, edits: readonly Edit[], file: SourceFile): string {
  const range = statementRange(unit, file);
  return applyEdits(file.slice(range), shiftEdits(edits.toSorted(bySourceOrder), -range.start));
}

/** Puts statements after a statement, or declarators after a declarator. */
export function insertAfterUnit(unit: Node, texts: readonly string[], file: SourceFile): Edit {
  if (unit.type !== 'VariableDeclarator') {
    return insertAfter(unit, texts, file);
  }
  const declarators = listAt(file.parent(unit) as Node, 'declarations') as readonly Node[];
  const onOwnLine = declarators.find((declarator) => startsLine(declarator, file));
  const joint = onOwnLine ? `,${lineBreakAt(onOwnLine.start, file)}` : ', ';
  return insertAt(unit.end, texts.map((text) => joint + text).join(''));
}

/** The quotes and the ending of one statement, for another beside it. */
export function styleOfImport(statement: Node, source: Node, file: SourceFile): Style {
  const { end } = statementRange(statement, file);
  return { quote: quoteOf(source, file), semicolons: file.text[end - 1] === ';' };
}

function quoteOf(node: Node, file: SourceFile): Style['quote'] {
  const first = file.text[node.start];
  return first === '"' || first === "'" ? first : styleOf(file).quote;
}

/** Puts a string in place of a module's name or of a key, in the quotes that it has. */
export function stringInPlaceOf(node: Node, value: string, file: SourceFile): Edit {
  return {
    ...rangeOf(node),
    text: stringLiteral(value, { quote: quoteOf(node, file), semicolons: true }),
  };
}
