// A module stays a module, and a script gets nothing that only a module may have.
import {
  type Finding,
  insertion,
  refusal,
  repair,
  warning,
} from '../../../../../core/edit/verify/finding';
import { extensionOf } from '../../../../../core/text/paths';
import type { Node, NodeOf } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import {
  alwaysRuns,
  isOnlyInModules,
  MODULE_STATEMENTS,
  moduleKindOf,
} from '../../../modules/module-kind';
import { type Binding, scopesOf } from '../../../scopes/scopes';
import { isTypeScript } from '../../../syntax/dialect';
import { dialectOf, programOf } from '../../../syntax/file';
import { isString } from '../../../syntax/kinds';
import { nameOf } from '../../../syntax/names';
import { styleOf } from '../../../syntax/style';
import type { Comparison } from '../comparison';

export function checkFileKind(comparison: Comparison): Finding[] {
  const finders = [
    lostLastImport,
    gainedFirstImport,
    gainedExport,
    gainedModuleExpression,
    gainedRequire,
  ];
  return finders.flatMap((find) => find(comparison));
}

/** TypeScript takes a file with no import or export for a script, whose names are global. */
function lostLastImport(comparison: Comparison): Finding[] {
  const { before, after, pairing } = comparison;
  if (!isTypeScript(dialectOf(before).syntax)) {
    return [];
  }
  const statements = comparison.touchedBefore().ofType(...MODULE_STATEMENTS);
  const lost = statements.findLast(({ start }) => pairing.dropperOf(start));
  // Whoever deletes an `export {}` means to make a script.
  if (!lost || isEmptyExport(lost) || !isModule(before) || isModule(after)) {
    return [];
  }
  const author = pairing.dropperOf(lost.start);
  const message =
    'this is the last import or export of the file, ' +
    'so TypeScript would take its names for globals.';
  // In a declaration file, `export {}` would also stop the other declarations from being exported.
  const { body } = programOf(after);
  const declaresOnlyElsewhere = body.length > 0 && body.every(isAugmentation);
  if (dialectOf(before).syntax === 'dts' && !declaresOnlyElsewhere) {
    return [warning(author, lost, message)];
  }
  const lineEnd = before.lines.lineEndAt(0);
  const statement = styleOf(before).semicolons ? 'export {};' : 'export {}';
  const endsLine = /(^|[\r\n])$/.test(after.text);
  const added = endsLine ? statement + lineEnd : lineEnd + statement;
  return [repair(author, lost, message, [insertion(after.text.length, added)])];
}

function isModule(file: SourceFile): boolean {
  return moduleKindOf(file).system === 'module';
}

function isEmptyExport(statement: Node): boolean {
  return (
    statement.type === 'ExportNamedDeclaration' &&
    !statement.declaration &&
    statement.specifiers.length === 0
  );
}

/** `declare global { … }` or `declare module "name" { … }`. */
function isAugmentation(statement: Node): boolean {
  return (
    statement.type === 'TSModuleDeclaration' &&
    (statement.kind === 'global' || isString(statement.id))
  );
}

function gainedFirstImport(comparison: Comparison): Finding[] {
  const { before, after, pairing } = comparison;
  const isNew = (statement: Node): boolean =>
    after.parent(statement) === after.program && pairing.oldOffsetOf(statement.start) === undefined;
  const statements = comparison.touchedAfter().ofType(...MODULE_STATEMENTS);
  const gained = statements.find(isNew);
  if (!gained || isModule(before)) {
    return [];
  }
  const kind = moduleKindOf(before);
  const author = comparison.blame(gained);
  const subject = comparison.oldRangeOf(gained);
  if (dialectOf(before).syntax === 'dts') {
    const message =
      'with its first import or export, the declarations of this file are no longer global.';
    return [warning(author, subject, message)];
  }
  // TypeScript and JSX are compiled, and the compiler sees to their imports.
  if (isCompiled(before)) {
    return [];
  }
  if (kind.system === 'commonjs' && kind.isCertain) {
    const message =
      'a .cjs file cannot have `import` or `export`. Use `require`, or rename the file.';
    return [refusal(author, subject, message)];
  }
  if (kind.isCertain) {
    const message =
      'this is a classic script, where an import will not load. Give its tag type="module".';
    return [warning(author, subject, message)];
  }
  // A template that writes an import or an export means to make a module, as `:as-module` does.
  const message =
    'this file has no imports or exports, so it may be a classic script, ' +
    'where the added import will not load.';
  const isMeant =
    author?.target !== undefined || author?.changes.some(({ terms }) => terms.imports.asModule);
  return isMeant ? [] : [warning(author, subject, message)];
}

/** A script has its exports in one way or in the other. */
function gainedExport(comparison: Comparison): Finding[] {
  const { after, pairing } = comparison;
  const statements = comparison
    .touchedAfter()
    .ofType('ExportNamedDeclaration', 'ExportDefaultDeclaration');
  const gained = statements.find(({ start }) => pairing.oldOffsetOf(start) === undefined);
  if (!gained || isModule(comparison.before) || isCompiled(after)) {
    return [];
  }
  const isCommonJsExport = ([use, binding]: [Node, Binding | undefined]): boolean =>
    !binding && /^(module\.)?exports\b/.test(after.slice(after.parent(use) ?? use));
  const message =
    'this file would have both `export` and the exports of CommonJS, and could load as neither kind.';
  return [...scopesOf(after).allUses()].some(isCommonJsExport)
    ? [warning(comparison.blame(gained), comparison.oldRangeOf(gained), message)]
    : [];
}

function isCompiled(file: SourceFile): boolean {
  return isTypeScript(dialectOf(file).syntax) || extensionOf(file.path) === 'jsx';
}

/** `import.meta`, or `await` outside every function. */
function gainedModuleExpression(comparison: Comparison): Finding[] {
  const { before, after } = comparison;
  const gained = comparison
    .touchedAfter()
    .ofType('AwaitExpression', 'ForOfStatement', 'VariableDeclaration', 'MetaProperty')
    .filter((node) => isOnlyInModules(node, after) && comparison.blame(node));
  if (gained.length === 0 || isModule(before)) {
    return [];
  }
  const kind = moduleKindOf(before);
  const isBroken = kind.isCertain || (kind.system !== 'classic' && !isCompiled(before));
  const becomesModule = comparison.touchedAfter().ofType(...MODULE_STATEMENTS).length > 0;
  if (becomesModule && !kind.isCertain) {
    return [];
  }
  const fileKind = kind.system === 'classic' ? 'a classic script' : 'a CommonJS file';
  return gained.map((node) => {
    const what = node.type === 'MetaProperty' ? '`import.meta`' : '`await` outside a function';
    const author = comparison.blame(node);
    const subject = comparison.oldRangeOf(node);
    if (isBroken) {
      const message = `${what} needs a module, and this is ${fileKind}. Edit this place by hand.`;
      return refusal(author, subject, message);
    }
    const message = `${what} needs a module, and this file has no imports or exports.`;
    return warning(author, subject, message);
  });
}

/** A script that asks whether there is a `module` is written to run in a page too. */
function gainedRequire(comparison: Comparison): Finding[] {
  const { before, after, pairing } = comparison;
  const isNewRequire = ({ callee }: NodeOf<'CallExpression'>): boolean =>
    nameOf(callee) === 'require' && pairing.oldOffsetOf(callee.start) === undefined;
  // One that takes the place of another runs no more often than that did.
  const replacesRequire = (call: Node): boolean => {
    const target = pairing.writerOf(call.start)?.target;
    return target !== undefined && before.slice(target).includes('require');
  };
  const gained = comparison
    .touchedAfter()
    .ofType('CallExpression')
    .find((call) => isNewRequire(call) && !replacesRequire(call) && alwaysRuns(call, after));
  if (!gained || !mayRunInPage(before)) {
    return [];
  }
  const message = 'this script may run in a page, where the added `require` is not defined.';
  return [warning(comparison.blame(gained), comparison.oldRangeOf(gained), message)];
}

function mayRunInPage(file: SourceFile): boolean {
  const { system, isCertain } = moduleKindOf(file);
  return system === 'universal' || (system === 'classic' && isCertain);
}
