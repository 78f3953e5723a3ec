// `(import source name)` is a statement at the top of a query, and a use anywhere else.
import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { tryEach } from '../../../core/query/match/backtracking';
import {
  itself,
  type Matcher,
  type Next,
  nodeMatcher,
  where,
} from '../../../core/query/match/matcher';
import { elsewhere, needAll } from '../../../core/query/match/needs';
import { ABSENT, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import type { ModuleLookup } from '../modules/module-lookup';
import { importedName } from '../syntax/accesses';
import { nameOf } from '../syntax/names';
import { compileAnyUse, compilePlainUse, isByFile, needOfName } from './import-uses';
import { compileFile, sourceOperand, type Supplier, suppliersAlong } from './module-files';
import { needKeyword, STRING_WORDS } from './word-kinds';

const STATEMENT_TYPES = ['ImportDeclaration', 'TSImportEqualsDeclaration'] as const;

export function importSelectors(modules: () => ModuleLookup): FormDeclaration[] {
  return [
    {
      name: 'import',
      operands: ['source', 'name'],
      summary: 'at the top, an import statement; as an operand, a use of that export',
      compile: (call) => compileImport(call, modules),
    },
    {
      name: 'import+',
      operands: ['source', 'name'],
      summary:
        'a use of that export however it is reached; at the top, its specifiers and re-exports too',
      compile: (call) => compileAnyUse(call, modules),
    },
    {
      name: 'file',
      operands: ['"path"'],
      required: 1,
      summary:
        "as an import's source: that module, however its path is spelled or it is re-exported",
      compile: (call) => compileFile(call, modules),
    },
  ];
}

function compileImport(call: FormCall, modules: () => ModuleLookup): Matcher {
  const isUse = !call.context.isTop || call.context.importsAreUses;
  if (isUse) {
    return compilePlainUse(call, modules);
  }
  return isByFile(call) ? compileStatementByFile(call, modules) : compileStatement(call);
}

function compileStatement(call: FormCall): Matcher {
  const source = sourceOperand(call);
  const read = (node: Node): string | undefined => importedName(node) ?? nameOf(node);
  const name = call.trackedValue(1, { reader: { read, words: STRING_WORDS } });
  const someSpecifier: Matcher = {
    need: needOfName(name),
    match(node, state, next) {
      const attempt = (specifier: Node, rest: Next): boolean => name.match(specifier, state, rest);
      return tryEach(specifiersOf(node), name.traits, state, attempt, next);
    },
  };
  const statement = nodeMatcher(
    STATEMENT_TYPES,
    [
      [source, sourceOf],
      [someSpecifier, itself],
    ],
    needKeyword('import'),
  );
  return where(statement, (node) => sourceOf(node) !== undefined);
}

/** A specifier passes under each name that it has on its way from the file. */
function compileStatementByFile(call: FormCall, modules: () => ModuleLookup): Matcher {
  // The `name` operand tests the specifier's node, but reads the name that is being tried.
  const namesOnTrial = new WeakMap<Node, string>();
  const read = (node: Node): string | undefined => namesOnTrial.get(node) ?? nameOf(node);
  const [[source, name], traits] = call.compiler.watch(() => [
    sourceOperand(call),
    call.text(1, { read, words: undefined }),
  ]);
  return {
    types: new Set(STATEMENT_TYPES),
    need: needAll([needKeyword('import'), elsewhere(source.need)]),
    match(node, state, next) {
      const attempt = ({ specifier, supplier }: SuppliedSpecifier, rest: Next): boolean => {
        if (specifier !== ABSENT) {
          namesOnTrial.set(specifier, supplier.name);
        }
        return source.match(supplier.source, state, (after) => name.match(specifier, after, rest));
      };
      const choices = suppliedSpecifiers(node, state.file, modules);
      return tryEach(choices, traits, state, attempt, next);
    },
  };
}

interface SuppliedSpecifier {
  readonly specifier: Node;
  readonly supplier: Supplier;
}

function suppliedSpecifiers(
  statement: Node,
  file: SourceFile,
  modules: () => ModuleLookup,
): SuppliedSpecifier[] {
  const source = sourceOf(statement);
  if (!source) {
    return [];
  }
  return specifiersOf(statement).flatMap((specifier) => {
    const names = [importedName(specifier) ?? '*'];
    const suppliers = suppliersAlong(source, modules().hopsOf(source, names, file), names);
    return suppliers.map((supplier) => ({ specifier, supplier }));
  });
}

/** Nothing for `import a = b.c`, which imports no module. */
function sourceOf(statement: Node): Node | undefined {
  if (statement.type === 'ImportDeclaration') {
    return statement.source;
  }
  if (statement.type !== 'TSImportEqualsDeclaration') {
    return undefined;
  }
  const reference = statement.moduleReference;
  return reference.type === 'TSExternalModuleReference' ? reference.expression : undefined;
}

/** A statement with none, such as `import "m"`, still has to pass `(import "m" _)`. */
function specifiersOf(statement: Node): readonly Node[] {
  const specifiers = statement.type === 'ImportDeclaration' ? statement.specifiers : [];
  return specifiers.length > 0 ? specifiers : [ABSENT];
}
