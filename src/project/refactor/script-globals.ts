// What a classic script declares at its top is a global to every other file.
import { extensionOf } from '../../core/text/paths';
import { childAt, field, type Node } from '../../core/tree/nodes';
import { moduleKindOf } from '../../languages/javascript/modules/module-kind';
import { scopesOf } from '../../languages/javascript/scopes/scopes';
import { accessOf, keyName } from '../../languages/javascript/syntax/accesses';
import { dialectOf } from '../../languages/javascript/syntax/file';
import { isFunction } from '../../languages/javascript/syntax/kinds';
import { nameOf, wordPattern } from '../../languages/javascript/syntax/names';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import type { Problem } from '../workspace/problem';
import { codeIn, spelledName } from './names';
import { offsetsInHandlers, offsetsInTemplate } from './page-handlers';
import { type Code, type Project, type ProjectFile, remarkAt, spotOf } from './project';

const GLOBAL_OBJECT = /^(window|globalThis|self|global|top|parent|opener)$/;

/** A script with `if (typeof module !== "undefined") module.exports = …` runs in a page too. */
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
  const leaks =
    dialectOf(file).syntax === 'js' &&
    declarer.node.type === 'FunctionDeclaration' &&
    !declarer.isParameter &&
    !file.ancestor(declarer.node, isFunction);
  return (binding.isTopLevel || leaks) && isInClassicScript(code);
}

/** Of the globals that a script declares, only a `var` and a function are properties of `window`. */
function isOnGlobalObject({ script, node }: Code): boolean {
  const file = script.file();
  const declarer = file.ancestor(node, ({ type }) => /Declaration$|^TSDeclareFunction$/.test(type));
  return declarer !== undefined && (isFunction(declarer) || field(declarer, 'kind') === 'var');
}

/** The `f` of `window.f`, `const { f } = window`, and `this.f` at the top of a script. */
function isKeyOfGlobalObject(code: Code): boolean {
  const [{ node }, file] = [code, code.script.file()];
  const parent = file.parent(node);
  if (!parent || keyName(node, field(parent, 'computed') === true) === undefined) {
    return false;
  }
  const [member, pattern] = [
    accessOf(parent),
    childAt(parent, 'key') === node ? file.parent(parent) : undefined,
  ];
  const taker = pattern?.type === 'ObjectPattern' ? file.parent(pattern) : undefined;
  const owner =
    member?.property === node
      ? member.object
      : taker && (childAt(taker, 'init') ?? childAt(taker, 'right'));
  const isGlobalObject = (value: Node): boolean => {
    const [object, inner] = [withoutCasts(value), accessOf(withoutCasts(value))];
    if (inner) {
      return GLOBAL_OBJECT.test(nameOf(inner.property) ?? '') && isGlobalObject(inner.object);
    }
    if (object.type !== 'ThisExpression') {
      return (
        GLOBAL_OBJECT.test(nameOf(object) ?? '') &&
        (nameOf(object) === 'window' || scopesOf(file).isGlobal(object))
      );
    }
    const bindsThis = (above: Node): boolean =>
      above.type === 'ClassBody' || (isFunction(above) && above.type !== 'ArrowFunctionExpression');
    return !file.ancestor(object, bindsThis) && isInClassicScript(code);
  };
  return owner !== undefined && isGlobalObject(owner);
}

export class ScriptGlobal {
  /** `home` declares it, and `sources` are the files that may see it. */
  constructor(
    private readonly home: Code,
    private readonly project: Project,
    private readonly sources: readonly ProjectFile[],
  ) {}

  /** The new name is already a global that other scripts declare or use. */
  clashes(to: string): Problem[] {
    const message = `${to} is already a global here, and would clash with ${this.description()}`;
    return this.find(this.sources, to, message, (source) => {
      const taken = this.mentions(source, to).filter(isInClassicScript);
      const first = taken.find(declaresGlobal) ?? taken[0];
      return first ? [spotOf(first).start] : [];
    });
  }

  /** Uses of the old name, and of the new one in modules, which may never run beside the script. */
  unfollowedUses(from: string, to: string): Problem[] {
    const offsetsOf = (source: ProjectFile, name: string): number[] => [
      ...this.mentions(source, name).map((code) => spotOf(code).start),
      ...offsetsInHandlers(source, name),
    ];
    const usesOf = (name: string, message: string): Problem[] => [
      ...this.find(this.sources, name, message, (source) => offsetsOf(source, name)),
      ...this.find(this.project.templates(), name, message, (template) =>
        offsetsInTemplate(template, name),
      ),
    ];
    return [
      ...usesOf(from, `this global may be ${this.description()}`),
      ...usesOf(to, `this global ${to} may come to mean ${this.description()}`),
    ];
  }

  private description(): string {
    return `the ${spelledName(this.home.node) ?? ''} that the script ${this.home.source.path} declares`;
  }

  private find(
    sources: readonly ProjectFile[],
    name: string,
    message: string,
    offsetsIn: (source: ProjectFile) => number[],
  ): Problem[] {
    const [word, home] = [wordPattern(name), this.home.source];
    // Two pages share nothing.
    const isOtherPage = (source: ProjectFile): boolean =>
      source !== home && [source, home].every(({ path }) => extensionOf(path).startsWith('htm'));
    return this.project.gather(
      sources.filter((source) => !isOtherPage(source) && word.test(source.text)),
      (source) => offsetsIn(source).map((start) => remarkAt({ source, start }, message)),
    );
  }

  /** All that names the global of this name, but for the variables of its own script, which scopes account for. */
  private mentions(source: ProjectFile, name: string): Code[] {
    const isProperty = isOnGlobalObject(this.home);
    return codeIn(source, (node) => spelledName(node) === name).filter(
      (code) =>
        (isProperty && isKeyOfGlobalObject(code)) ||
        (source.realPath !== this.home.source.realPath &&
          (scopesOf(code.script.file()).isGlobal(code.node) || declaresGlobal(code))),
    );
  }
}
