// `(:add async)` and its like: which node gets the word, and where in it.
import { excerptOf } from '../../../../core/edit/notices';
import { nothing } from '../../../../core/edit/plan/fillings';
import type { InsertedWord, Slot } from '../../../../core/edit/plan/model';
import { Refusal } from '../../../../core/template/values';
import { rangeOf } from '../../../../core/text/range';
import { childAt, field, listAt, type Node } from '../../../../core/tree/nodes';
import { SourceFile, wholeOf } from '../../../../core/tree/source-file';
import { scopesOf } from '../../scopes/scopes';
import { usesOf } from '../../scopes/uses';

import { declaredNames } from '../../syntax/declared-names';
import { exportOf } from '../../syntax/extents';
import { functionIn, isFunctionOfMethod, isMethod, isStatement } from '../../syntax/kinds';
import { MODIFIERS, TYPES_BY_MODIFIER } from '../../syntax/modifiers';
import { nameOf } from '../../syntax/names';
import { withoutCasts } from '../../syntax/operands';
import { isSignature, overloadsOf } from '../../syntax/overloads';
import { type Modifier, modifiersOf } from '../templates/modifiers';

const ACCESS_MODIFIERS: readonly string[] = ['public', 'protected', 'private'];

/** Nothing, if the node has the modifier. Throws a `Refusal` if it cannot have it. */
export function modifierSlot(selected: Node, word: string, file: SourceFile): Slot | undefined {
  const node = bearerOf(wholeOf(selected), word, file);
  const { modifiers, end } = modifiersOf(node, file);
  const isPresent = modifiers.some((own) => own.word === word);
  if (isPresent || (word === 'export' && isWhollyExported(node, file))) {
    return undefined;
  }
  const obstacle = obstacleTo(word, node, modifiers, file);
  if (obstacle !== undefined) {
    throw new Refusal(
      `${excerptOf(node, file)} cannot be \`${word}\`, since ${obstacle}. Narrow the query, or edit this place by hand.`,
    );
  }
  const rank = MODIFIERS.indexOf(word);
  const firstToFollow = modifiers.find((own) => MODIFIERS.indexOf(own.word) > rank);
  const words: InsertedWord[] = [
    { at: firstToFollow?.start ?? end, text: `${word} `, rank, partOf: node },
  ];
  if (word === 'async') {
    words.push(...promisedReturnType(functionIn(node), file));
  }
  return { ...rangeOf(node), node, fill: nothing, insertion: { kind: 'words', words } };
}

/** The node whose text starts with the modifiers, which may be more than what was selected. */
function bearerOf(node: Node, word: string, file: SourceFile): Node {
  const parent = file.parent(node) ?? node;
  if (word === 'export' || word === 'default') {
    const statement = declarationOf(node, file);
    return exportOf(statement, file) ?? statement;
  }
  if (node.type === 'Property' && !isMethod(node)) {
    return withoutCasts(node.value);
  }
  const isPartOfParent = parent.type === 'TSParameterProperty' || isFunctionOfMethod(node, file);
  return isPartOfParent ? parent : node;
}

/** For the function of `const f = () => {}`, that whole statement. */
function declarationOf(node: Node, file: SourceFile): Node {
  const declarator = file.seatOf(node)?.key === 'init' ? file.parent(node) : node;
  const statement = declarator?.type === 'VariableDeclarator' ? file.parent(declarator) : undefined;
  return statement && listAt(statement, 'declarations').length === 1 ? statement : node;
}

function isWhollyExported(statement: Node, file: SourceFile): boolean {
  const names = declaredNames(statement);
  return names.length > 0 && names.every((name) => isExportedAsItself(name, file));
}

/** Whether it is in an `export { name }`. */
function isExportedAsItself(name: Node, file: SourceFile): boolean {
  return usesOf(name, file).some((use) => {
    const specifier = file.parent(use);
    return specifier?.type === 'ExportSpecifier' && nameOf(specifier.exported) === nameOf(use);
  });
}

/**
 * Why the node cannot have the modifier. The parser finds what is left, such as `private` in
 * JavaScript.
 */
function obstacleTo(
  word: string,
  node: Node,
  present: readonly Modifier[],
  file: SourceFile,
): string | undefined {
  const access = ACCESS_MODIFIERS.includes(word)
    ? present.find((own) => ACCESS_MODIFIERS.includes(own.word))
    : undefined;
  if (access) {
    return `it is \`${access.word}\``;
  }
  if (word === 'default') {
    return node.type === 'ExportNamedDeclaration' ? undefined : 'it is not exported';
  }
  if (word === 'export') {
    return obstacleToExport(node, file);
  }
  if (!TYPES_BY_MODIFIER.get(word)?.has(node.type)) {
    return 'no such code takes that modifier';
  }
  if (field(node, 'kind') === 'constructor' && !ACCESS_MODIFIERS.includes(word)) {
    return 'it is a constructor';
  }
  if (node.type === 'Identifier' || node.type === 'AssignmentPattern') {
    return isParameterOfConstructor(node, file) ? undefined : 'it is no parameter of a constructor';
  }
  return word === 'async' ? obstacleToAsync(node, file) : undefined;
}

function obstacleToExport(node: Node, file: SourceFile): string | undefined {
  const holder = file.parent(node);
  if (!isStatement(node) || (holder?.type !== 'Program' && holder?.type !== 'TSModuleBlock')) {
    return 'it is no declaration of its own at the top level';
  }
  const exported = holder.body
    .flatMap((statement) =>
      statement.type === 'ExportNamedDeclaration' ? statement.specifiers : [],
    )
    .map((specifier) => nameOf(specifier.exported));
  const twice = declaredNames(node).find((name) => exported.includes(nameOf(name)));
  return twice && `${excerptOf(twice, file)} would be exported twice`;
}

function isParameterOfConstructor(node: Node, file: SourceFile): boolean {
  const seat = file.seatOf(node);
  const method = seat?.key === 'params' ? file.parent(seat.parent) : undefined;
  return method !== undefined && field(method, 'kind') === 'constructor';
}

function obstacleToAsync(node: Node, file: SourceFile): string | undefined {
  const kind = field(node, 'kind');
  if (kind === 'get' || kind === 'set') {
    return `it is a ${kind}ter`;
  }
  const value = functionIn(node);
  if (!childAt(value, 'body')) {
    return 'it has no body';
  }
  const key = childAt(node, 'key');
  if (key && file.slice(key) === 'Symbol.iterator') {
    return 'a loop would no longer be able to go through it';
  }
  const promisesResult = (signature: Node): boolean => {
    const type = returnTypeOf(signature);
    return type !== undefined && isPromise(type, file);
  };
  if (!overloadsOf(node, file).filter(isSignature).every(promisesResult)) {
    return 'its overloads would still promise the old result';
  }
  const returnType = returnTypeOf(value);
  if (!returnType) {
    return undefined;
  }
  if (returnType.type === 'TSTypePredicate' || field(value, 'generator') === true) {
    return `its return type ${excerptOf(returnType, file)} cannot be a promise`;
  }
  const isShadowed = !isPromise(returnType, file) && scopesOf(file).lookUp('Promise', value);
  return isShadowed
    ? 'the name `Promise` is taken here, and its return type needs that'
    : undefined;
}

function returnTypeOf(value: Node): Node | undefined {
  const annotation = childAt(value, 'returnType');
  return annotation && childAt(annotation, 'typeAnnotation');
}

function isPromise(type: Node, file: SourceFile): boolean {
  return ['Promise', 'globalThis.Promise'].includes(nameOfType(type, file));
}

/** As `PromiseLike<A>` and `A | Promise<A>` may. */
function mayBePromised(type: Node, file: SourceFile): boolean {
  const members = type.type === 'TSUnionType' ? type.types : [type];
  return members.some((each) => isPromise(each, file) || nameOfType(each, file) === 'PromiseLike');
}

function nameOfType(type: Node, file: SourceFile): string {
  const name = childAt(type, 'typeName') ?? childAt(type, 'id');
  return name ? file.slice(name) : '';
}

/** The words that make a `Promise<T>` of the return type `T`. */
function promisedReturnType(value: Node, file: SourceFile): InsertedWord[] {
  const annotation = childAt(value, 'returnType');
  const type = returnTypeOf(value);
  if (!annotation || !type || isPromise(type, file)) {
    return [];
  }
  const afterColon = file.tokenAfter(annotation.start + ':'.length);
  const [opening, closing] = mayBePromised(type, file)
    ? ['Promise<Awaited<', '>>']
    : ['Promise<', '>'];
  return [
    { at: afterColon, text: opening, rank: 0, partOf: annotation },
    { at: annotation.end, text: closing, rank: 0, partOf: annotation },
  ];
}
