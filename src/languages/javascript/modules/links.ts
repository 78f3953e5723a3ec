// What a module imports and exports, as plain data that outlives its tree.
import type { Range } from '../../../core/text/range';
import type { Document } from '../../../core/tree/document';
import { childAt, type Node, type NodeOf, type NodeType } from '../../../core/tree/nodes';
import { adopt, type SourceFile } from '../../../core/tree/source-file';
import { importedName, keyName, propertyName } from '../syntax/accesses';
import { declaredOrImportedNames } from '../syntax/declared-names';
import { programOf } from '../syntax/file';
import { nameAlone, nameOf } from '../syntax/names';
import { withoutCasts } from '../syntax/operands';
import { walk } from '../syntax/walk';
import { lookUpAtTopOf } from './name-lookup';
import { OWN_EXPORTS, type Route, Routes } from './routes';

export interface ModuleExport {
  /** The name of the variable that is exported or, with none, the export's own name or value. */
  readonly at: Range;
  /** Set for a re-export. */
  readonly route: Route | undefined;
}

export interface Links {
  readonly exports: ReadonlyMap<string, ModuleExport>;
  /** The modules of `export * from "m"`, and of `module.exports = require("m")` and the like. */
  readonly stars: readonly Route[];
  /** All that it takes from other modules. */
  readonly imports: readonly Route[];
  readonly isCommonJs: boolean;
}

export const NO_LINKS: Links = { exports: new Map(), stars: [], imports: [], isCommonJs: false };

/** What is inside these is not at the top level of a module. */
const BODIES: ReadonlySet<NodeType> = new Set([
  'ArrowFunctionExpression',
  'BlockStatement',
  'ClassBody',
  'TSInterfaceBody',
  'TSModuleBlock',
  'TSTypeAnnotation',
]);

/** The nodes that may name a module anywhere in a file, unlike `import` and `export` statements. */
const LOADERS: ReadonlySet<NodeType> = new Set([
  'CallExpression',
  'ImportExpression',
  'TSExternalModuleReference',
  'TSImportType',
  'TSModuleDeclaration',
]);

/** A file with none of these words has no loader, and assigns to no export. */
const LOADING_OR_ASSIGNING_WORD = /\b(require(Actual|Mock)?|exports|declare)\b|\bimport\s*[(/]/;

/** It parses the document, and throws if that fails. */
export function linksOf(document: Document): Links {
  const parts = document.scripts().map((script) => linksOfScript(script.file(), script.offset));
  return {
    exports: new Map(parts.flatMap(({ exports }) => [...exports])),
    stars: parts.flatMap(({ stars }) => stars),
    imports: parts.flatMap(({ imports }) => imports),
    isCommonJs: parts.some(({ isCommonJs }) => isCommonJs),
  };
}

export function linksOfScript(file: SourceFile, offset: number = 0): Links {
  const { exports, stars, imports, isCommonJs } = new LinkReader(file, offset).read();
  return { exports, stars: stars.map(withoutTree), imports: imports.map(withoutTree), isCommonJs };
}

function withoutTree({ source, isRequired, path }: Route): Route {
  return { source, isRequired, path };
}

class LinkReader {
  private readonly exports = new Map<string, ModuleExport>();
  private readonly stars: Route[] = [];
  private readonly imports: Route[] = [];
  private isCommonJs = false;
  private readonly routes: Routes;

  constructor(
    private readonly file: SourceFile,
    private readonly offset: number,
  ) {
    // Exports are made of top-level names.
    this.routes = new Routes(file, lookUpAtTopOf(file));
  }

  read(): Links {
    // Noting the parents of the top level spares the rest of the tree that cost in memory.
    walk(this.file.program, (node, parent) => {
      adopt(node, parent);
      return !BODIES.has(node.type);
    });
    for (const statement of programOf(this.file).body) {
      this.readStatement(statement);
    }
    if (LOADING_OR_ASSIGNING_WORD.test(this.file.text)) {
      this.readLoadersAndAssignments();
    }
    const { exports, stars, imports, isCommonJs } = this;
    return { exports, stars, imports, isCommonJs };
  }

  private readStatement(statement: Node): void {
    switch (statement.type) {
      case 'ImportDeclaration':
        this.readImport(statement);
        break;
      case 'ExportAllDeclaration':
        this.readExportAll(statement);
        break;
      case 'ExportNamedDeclaration':
        this.readNamedExports(statement);
        break;
      case 'ExportDefaultDeclaration':
        this.addDefault(withoutCasts(statement.declaration));
        break;
      case 'TSExportAssignment':
        this.isCommonJs = true;
        this.addValue('default', statement.expression, statement.expression);
        break;
    }
  }

  private readImport(statement: NodeOf<'ImportDeclaration'>): void {
    const module = this.routes.loadedBy(statement);
    if (!module) {
      return;
    }
    for (const name of statement.specifiers.map(importedName)) {
      const isWhole = name === undefined || name === '*';
      this.imports.push({ ...module, path: isWhole ? [] : [name] });
    }
  }

  private readExportAll(statement: NodeOf<'ExportAllDeclaration'>): void {
    const module = this.routes.loadedBy(statement);
    if (!module) {
      return;
    }
    this.imports.push(module);
    if (statement.exported) {
      this.addExport(keyName(statement.exported, false), statement.exported, module);
    } else {
      this.stars.push(module);
    }
  }

  private readNamedExports(statement: NodeOf<'ExportNamedDeclaration'>): void {
    for (const name of declaredOrImportedNames(statement)) {
      this.addExport(nameOf(name), name, this.routes.ofPattern(name));
    }
    const module = this.routes.loadedBy(statement);
    for (const specifier of statement.specifiers) {
      const name = keyName(specifier.exported, false);
      // Babel's specifier for `export a from "m"` has no `local`.
      const local = childAt(specifier, 'local') ?? specifier.exported;
      if (module) {
        const route = { ...module, path: [keyName(local, false) ?? ''] };
        this.imports.push(route);
        this.addExport(name, local, route);
      } else {
        this.addExport(name, local, this.routes.ofValue(local));
      }
    }
  }

  private readLoadersAndAssignments(): void {
    walk(this.file.program, (node) => {
      const module = LOADERS.has(node.type) ? this.routes.loadedBy(node) : undefined;
      if (module) {
        this.imports.push(module);
      }
      if (node.type === 'AssignmentExpression') {
        this.readAssignment(node);
      }
      return true;
    });
  }

  /** Reads `exports.a = …` and `module.exports = …`. */
  private readAssignment(assignment: NodeOf<'AssignmentExpression'>): void {
    const { left, right } = assignment;
    if (left.type !== 'MemberExpression') {
      return;
    }
    const route = this.routes.ofValue(left);
    if (route?.source !== OWN_EXPORTS || route.path.length > 1) {
      return;
    }
    this.isCommonJs = true;
    const value = withoutCasts(right);
    if (!this.routes.replacesExports(assignment)) {
      this.addValue(route.path[0], value, left.property);
    } else if (value.type === 'ObjectExpression') {
      this.addProperties(value);
    } else {
      this.addStar(value);
      this.addDefault(value);
    }
  }

  private addProperties(object: NodeOf<'ObjectExpression'>): void {
    for (const property of object.properties) {
      if (property.type === 'Property') {
        this.addValue(propertyName(property), property.value, property.key);
      } else {
        this.addStar(property.argument);
      }
    }
  }

  /** Passes on all the exports of `value`, if it is a whole other module. */
  private addStar(value: Node): void {
    const route = this.routes.ofValue(value);
    if (route?.path.length === 0 && route.source !== OWN_EXPORTS) {
      this.stars.push(route);
    }
  }

  private addDefault(value: Node): void {
    this.addValue('default', value, childAt(value, 'id') ?? value);
  }

  /** The export is placed at its value if that is a variable, and otherwise at `label`. */
  private addValue(name: string | undefined, value: Node, label: Node): void {
    const at = value.type === 'Identifier' ? value : label;
    this.addExport(name, at, this.routes.ofValue(value));
  }

  private addExport(name: string | undefined, at: Node, route: Route | undefined): void {
    if (name === undefined) {
      return;
    }
    // The first of several overloads stands for them all, but the last assignment wins.
    if (this.exports.has(name) && !this.isCommonJs) {
      return;
    }
    const { start, end } = nameAlone(at, this.file);
    this.exports.set(name, {
      at: { start: start + this.offset, end: end + this.offset },
      route: route && withoutTree(route),
    });
  }
}
