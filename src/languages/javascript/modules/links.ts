// What a module imports and exports, as plain data that outlives its tree.
import type { Range } from '../../../core/text/range';
import type { Document } from '../../../core/tree/document';
import { childAt, type Node } from '../../../core/tree/nodes';
import { adopt, type SourceFile } from '../../../core/tree/source-file';
import { importedName, keyName, propertyName } from '../syntax/accesses';
import { declaredOrImportedNames } from '../syntax/declared-names';
import { programOf } from '../syntax/file';
import { nameAlone, nameOf } from '../syntax/names';
import { withoutCasts } from '../syntax/operands';
import { walk } from '../syntax/walk';
import { lookUpAtTopOf, OWN_EXPORTS, type Route, Routes } from './routes';

export interface ModuleExport {
  /** The name of the variable that is exported or, with none, the export's own name or value. */
  readonly at: Range;
  /** Set for a re-export. */
  readonly route: Route | undefined;
}

export interface Links {
  readonly exports: ReadonlyMap<string, ModuleExport>;
  /** The modules of `export *`, and of its CommonJS equals. */
  readonly stars: readonly Route[];
  /** All that it takes from other modules. */
  readonly imports: readonly Route[];
  readonly isCommonJs: boolean;
}

export const NO_LINKS: Links = { exports: new Map(), stars: [], imports: [], isCommonJs: false };

const HAS_BODY =
  /^(BlockStatement|ClassBody|ArrowFunctionExpression|TSTypeAnnotation|TSInterfaceBody|TSModuleBlock)$/;
const LOADERS =
  /^(CallExpression|ImportExpression|TSImportType|TSExternalModuleReference|TSModuleDeclaration)$/;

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
  const { exports, stars, imports, isCommonJs } = new Linker(file, offset);
  return { exports, stars: stars.map(withoutTree), imports: imports.map(withoutTree), isCommonJs };
}

function withoutTree({ source, isRequired, path }: Route): Route {
  return { source, isRequired, path };
}

class Linker implements Links {
  readonly exports = new Map<string, ModuleExport>();
  readonly stars: Route[] = [];
  readonly imports: Route[] = [];
  isCommonJs = false;
  private readonly routes: Routes;

  constructor(
    private readonly file: SourceFile,
    private readonly offset: number,
  ) {
    // Exports are made of top-level names.
    this.routes = new Routes(file, lookUpAtTopOf(file));
    // Noting the parents of the top level spares the rest of the tree that cost in memory.
    walk(file.program, (node, parent) => !HAS_BODY.test(adopt(node, parent).type));
    for (const statement of programOf(file).body) {
      this.readStatement(statement);
    }
    if (!/\b(require(Actual|Mock)?|exports|declare)\b|\bimport\s*[(/]/.test(file.text)) {
      return;
    }
    walk(file.program, (node) => {
      const loaded = LOADERS.test(node.type) ? this.routes.loadedBy(node) : undefined;
      if (loaded) {
        this.imports.push(loaded);
      }
      if (node.type === 'AssignmentExpression') {
        this.readAssignment(node, node.left, withoutCasts(node.right));
      }
      return undefined;
    });
  }

  private add(name: string | undefined, at: Node, route: Route | undefined): void {
    if (name === undefined) {
      return;
    }
    const { start, end } = nameAlone(at, this.file);
    // The first of several overloads stands for them all, but the last assignment wins.
    if (!this.exports.has(name) || this.isCommonJs) {
      this.exports.set(name, {
        at: { start: start + this.offset, end: end + this.offset },
        route: route && withoutTree(route),
      });
    }
  }

  private addValue(name: string | undefined, value: Node, otherwise: Node): void {
    const at = value.type === 'Identifier' ? value : otherwise;
    this.add(name, at, this.routes.ofValue(value));
  }

  private readStatement(statement: Node): void {
    const whole = childAt(statement, 'source') && this.routes.loadedBy(statement);
    if (statement.type === 'ImportDeclaration' && whole) {
      for (const name of statement.specifiers.map(importedName)) {
        this.imports.push({ ...whole, path: name === undefined || name === '*' ? [] : [name] });
      }
    } else if (statement.type === 'ExportAllDeclaration' && whole) {
      this.imports.push(whole);
      if (statement.exported) {
        this.add(keyName(statement.exported, false), statement.exported, whole);
      } else {
        this.stars.push(whole);
      }
    } else if (statement.type === 'ExportDefaultDeclaration') {
      const value = withoutCasts(statement.declaration);
      this.addValue('default', value, childAt(value, 'id') ?? value);
    } else if (statement.type === 'TSExportAssignment') {
      this.isCommonJs = true;
      this.addValue('default', statement.expression, statement.expression);
    } else if (statement.type === 'ExportNamedDeclaration') {
      for (const name of declaredOrImportedNames(statement)) {
        this.add(nameOf(name), name, this.routes.ofPattern(name));
      }
      for (const specifier of statement.specifiers) {
        const local = childAt(specifier, 'local') ?? specifier.exported;
        const route = whole
          ? { ...whole, path: [keyName(local, false) ?? ''] }
          : this.routes.ofValue(local);
        if (whole && route) {
          this.imports.push(route);
        }
        this.add(keyName(specifier.exported, false), local, route);
      }
    }
  }

  private readAssignment(assignment: Node, target: Node, value: Node): void {
    const route = target.type === 'MemberExpression' ? this.routes.ofValue(target) : undefined;
    if (
      route?.source !== OWN_EXPORTS ||
      route.path.length > 1 ||
      target.type !== 'MemberExpression'
    ) {
      return;
    }
    this.isCommonJs = true;
    if (!this.routes.replacesExports(assignment)) {
      this.addValue(route.path[0], value, target.property);
    } else if (value.type !== 'ObjectExpression') {
      this.addWhole(value);
    } else {
      for (const property of value.properties) {
        if (property.type === 'Property') {
          this.addValue(propertyName(property), property.value, property.key);
        } else {
          this.addStar(property.argument);
        }
      }
    }
  }

  private addWhole(value: Node): void {
    this.addStar(value);
    this.addValue('default', value, childAt(value, 'id') ?? value);
  }

  private addStar(value: Node): void {
    const route = this.routes.ofValue(value);
    if (route?.path.length === 0 && route.source !== OWN_EXPORTS) {
      this.stars.push(route);
    }
  }
}
