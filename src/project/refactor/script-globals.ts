// What a classic script declares at its top is a global to every other file.
import { extensionOf } from '../../core/text/paths';
import { wordPattern } from '../../core/text/scanning';
import { childAt, field, type Node } from '../../core/tree/nodes';
import { SourceFile } from '../../core/tree/source-file';
import { moduleKindOf } from '../../languages/javascript/modules/module-kind';
import { scopesOf } from '../../languages/javascript/scopes/scopes';
import { accessOf, keyName } from '../../languages/javascript/syntax/accesses';
import { dialectOf } from '../../languages/javascript/syntax/file';
import { isFunction } from '../../languages/javascript/syntax/kinds';
import { nameOf } from '../../languages/javascript/syntax/names';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import type { Problem } from '../workspace/problem';
import { codeIn, spelledName } from './names';
import { offsetsInHandlers, offsetsInTemplate } from './page-handlers';
import { type Code, type Project, type ProjectFile, remarkAt, spotOf } from './project';

const GLOBAL_OBJECT = /^(window|globalThis|self|global|top|parent|opener)$/;

/** A script with `if (typeof module !== "undefined") module.exports = …` counts too. */
function isInClassicScript({ script }: Code): boolean {
  const { system } = moduleKindOf(script.file());
  return system === 'classic' || system === 'universal';
}

/** Whether the name is one that declares a global. */
export function declaresGlobal(code: Code): boolean {
  const file = code.script.file();
  const binding = scopesOf(file).bindingOf(code.node);
  const declarer = binding?.declarations.find(({ name }) => name === code.node);
  if (!binding || !declarer) {
    return false;
  }
  // In a sloppy script, a function that is declared in a block is visible outside it too.
  const isFunctionName = declarer.node.type === 'FunctionDeclaration' && !declarer.isParameter;
  const leaks =
    isFunctionName && dialectOf(file).syntax === 'js' && !file.ancestor(declarer.node, isFunction);
  return (binding.isTopLevel || leaks) && isInClassicScript(code);
}

/** Of the globals that a script declares, only a `var` and a function are on `window`. */
function isOnGlobalObject({ script, node }: Code): boolean {
  const declarer = script
    .file()
    .ancestor(node, (above) => isFunction(above) || above.type === 'VariableDeclaration');
  return declarer !== undefined && (isFunction(declarer) || field(declarer, 'kind') === 'var');
}

/** Whether it is the `f` of `window.f`, `const { f } = window`, or `this.f` atop a script. */
function isKeyOfGlobalObject(code: Code): boolean {
  const object = objectReadByKey(code.node, code.script.file());
  return object !== undefined && isGlobalObject({ ...code, node: object });
}

/** Gives `o`, for the `f` of `o.f` or of `const { f } = o`. */
function objectReadByKey(key: Node, file: SourceFile): Node | undefined {
  const parent = file.parent(key);
  if (!parent || keyName(key, field(parent, 'computed') === true) === undefined) {
    return undefined;
  }
  const access = accessOf(parent);
  if (access?.property === key) {
    return access.object;
  }
  const pattern = childAt(parent, 'key') === key ? file.parent(parent) : undefined;
  const assignment = pattern?.type === 'ObjectPattern' ? file.parent(pattern) : undefined;
  return assignment && (childAt(assignment, 'init') ?? childAt(assignment, 'right'));
}

function isGlobalObject(code: Code): boolean {
  const file = code.script.file();
  const node = withoutCasts(code.node);
  if (node.type === 'ThisExpression') {
    return !file.ancestor(node, bindsThis) && isInClassicScript(code);
  }
  const access = accessOf(node);
  const name = nameOf(access?.property ?? node) ?? '';
  if (!GLOBAL_OBJECT.test(name)) {
    return false;
  }
  if (access) {
    return isGlobalObject({ ...code, node: access.object });
  }
  // A wrapper often has `window` as a parameter.
  return name === 'window' || scopesOf(file).isGlobal(node);
}

function bindsThis(node: Node): boolean {
  return node.type === 'ClassBody' || (isFunction(node) && node.type !== 'ArrowFunctionExpression');
}

function isHtml({ path }: ProjectFile): boolean {
  return extensionOf(path).startsWith('htm');
}

/** The global that is renamed. */
export class ScriptGlobal {
  /** `sources` are the files that may see it. */
  constructor(
    private readonly declaration: Code,
    private readonly project: Project,
    private readonly sources: readonly ProjectFile[],
  ) {}

  /** Lists the classic scripts that declare or use a global of the new name already. */
  clashes(to: string): Problem[] {
    const message = `${to} is already a global here, and would clash with ${this.description()}`;
    return this.report(this.sources, to, message, (source) => {
      const taken = this.mentions(source, to).filter(isInClassicScript);
      const first = taken.find(declaresGlobal) ?? taken[0];
      return first ? [spotOf(first).start] : [];
    });
  }

  /**
   * Lists the uses of the old name, and those of the new name that are no clash, such as one in a
   * module, which may never run beside the script.
   */
  unfollowedUses(from: string, to: string): Problem[] {
    return [
      ...this.usesOf(from, `this global may be ${this.description()}`),
      ...this.usesOf(to, `this global ${to} may come to mean ${this.description()}`),
    ];
  }

  private usesOf(name: string, message: string): Problem[] {
    const inSources = this.report(this.sources, name, message, (source) => [
      ...this.mentions(source, name).map((code) => spotOf(code).start),
      ...offsetsInHandlers(source, name),
    ]);
    const inTemplates = this.report(this.project.templates(), name, message, (template) =>
      offsetsInTemplate(template, name),
    );
    return [...inSources, ...inTemplates];
  }

  private description(): string {
    const { node, source } = this.declaration;
    return `the ${spelledName(node) ?? ''} that the script ${source.path} declares`;
  }

  /** Puts the message at each offset that is found in a file which has the name. */
  private report(
    sources: readonly ProjectFile[],
    name: string,
    message: string,
    offsetsIn: (source: ProjectFile) => number[],
  ): Problem[] {
    const word = wordPattern(name);
    const home = this.declaration.source;
    // Two pages share no globals.
    const isOtherPage = (source: ProjectFile): boolean =>
      source !== home && isHtml(source) && isHtml(home);
    const candidates = sources.filter((source) => !isOtherPage(source) && word.test(source.text));
    return this.project.gather(candidates, (source) =>
      offsetsIn(source).map((start) => remarkAt({ source, start }, message)),
    );
  }

  /** All that names the global, apart from the variables of its own file, which scopes follow. */
  private mentions(source: ProjectFile, name: string): Code[] {
    const isProperty = isOnGlobalObject(this.declaration);
    const isHome = source.realPath === this.declaration.source.realPath;
    const namesGlobal = (code: Code): boolean => {
      if (isProperty && isKeyOfGlobalObject(code)) {
        return true;
      }
      return !isHome && (scopesOf(code.script.file()).isGlobal(code.node) || declaresGlobal(code));
    };
    return codeIn(source, (node) => spelledName(node) === name).filter(namesGlobal);
  }
}
