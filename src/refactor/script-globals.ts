// What a classic script declares at its top is a global to every other file.
import { calleeName } from '../modules/loaders';
import { routesOf } from '../modules/routes';
import type { Problem } from '../runner/errors';
import { extensionOf } from '../source/dialect';
import { isMarkup } from '../source/embedded';
import { childAt, field, type Node } from '../source/nodes';
import { scopesOf } from '../source/scopes';
import type { SourceFile } from '../source/source-file';
import { accessOf, isFunction, isString, keyName, nameOf, withoutCasts } from '../source/syntax';
import { walk } from '../source/walk';
import { oncePer } from '../text/lazy';
import { contains } from '../text/range';
import { codeIn, spelledName } from './names';
import { wordPattern } from './pinned';
import { remarkAt, spotOf, type Code, type Project, type Source } from './project';

const MODULE_STATEMENT = /^(ImportDeclaration|Export\w+Declaration|TSExportAssignment)$/;
const MAY_NOT_RUN = /^(IfStatement|TryStatement|SwitchStatement|ConditionalExpression|LogicalExpression)$/;
const GLOBAL_OBJECT = /^(window|globalThis|self|global|top|parent|opener)$/;
/** The code in `onclick="…"` and in `href="javascript:…"`. In a string, its quotes may be escaped. */
const HANDLER = /(?<![\w$.:@-])on[a-z]+\s*=\s*(?:\\?"[^"]*|\\?'[^']*|[\w$][^\s>]*)|\bjavascript:[^"\n>]*/gi;

/** `if (typeof module !== "undefined") module.exports = …` runs in a page too, so it makes no module. */
const isModule = oncePer((file: SourceFile): boolean => {
  if (file.dialect.sourceType === 'module' || file.program.body.some(({ type }) => MODULE_STATEMENT.test(type)))
    return true;
  const routes = routesOf(file);
  let isCommonJs = false;
  walk(file.program, (node) => {
    if (node.type === 'CallExpression' || node.type === 'TSExternalModuleReference')
      isCommonJs ||= routes.loadedBy(node) !== undefined;
    else if (node.type === 'AssignmentExpression') isCommonJs ||= routes.ofValue(node.left) !== undefined;
    return !isCommonJs && !isFunction(node) && !MAY_NOT_RUN.test(node.type) && node.type !== 'TSModuleDeclaration';
  });
  return isCommonJs;
});

const isInClassicScript = ({ source, script }: Code): boolean =>
  !/^([mc][jt]s|vue|svelte)$/.test(extensionOf(source.path)) && !isModule(script.file());

/** Whether the name is one that declares a global. */
export function declaresGlobal(code: Code): boolean {
  const file = code.script.file();
  const binding = scopesOf(file).bindingOf(code.node);
  const declarer = binding?.declarations.find(({ name }) => name === code.node);
  if (!binding || !declarer) return false;
  // In a sloppy script, a function that is declared in a block is visible outside it too.
  const leaks =
    file.dialect.syntax === 'js' &&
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
  if (!parent || keyName(node, field(parent, 'computed') === true) === undefined) return false;
  const [member, pattern] = [accessOf(parent), childAt(parent, 'key') === node ? file.parent(parent) : undefined];
  const taker = pattern?.type === 'ObjectPattern' ? file.parent(pattern) : undefined;
  const owner =
    member?.property === node ? member.object : taker && (childAt(taker, 'init') ?? childAt(taker, 'right'));
  const isGlobalObject = (value: Node): boolean => {
    const [object, inner] = [withoutCasts(value), accessOf(withoutCasts(value))];
    if (inner) return GLOBAL_OBJECT.test(nameOf(inner.property) ?? '') && isGlobalObject(inner.object);
    if (object.type !== 'ThisExpression')
      return (
        GLOBAL_OBJECT.test(nameOf(object) ?? '') && (nameOf(object) === 'window' || scopesOf(file).isGlobal(object))
      );
    const bindsThis = (above: Node): boolean =>
      above.type === 'ClassBody' || (isFunction(above) && above.type !== 'ArrowFunctionExpression');
    return !file.ancestor(object, bindsThis) && isInClassicScript(code);
  };
  return owner !== undefined && isGlobalObject(owner);
}

/** Where the name is in code that the page runs from text: a handler, in markup or a string, or a timer's string. */
function offsetsInHandlers(source: Source, name: string): number[] {
  const word = new RegExp(`(?<!(?<!window)\\.)${wordPattern(name).source}`, 'g');
  const offsetsIn = (text: string, start: number): number[] =>
    Array.from(text.matchAll(word), ({ index }) => start + index);
  const inHandlers = (text: string, start: number): number[] =>
    [...text.matchAll(HANDLER)].flatMap((handler) => offsetsIn(handler[0], start + handler.index));
  const scripts = source.document().scripts();
  const inMarkup = (isMarkup(source.path) ? inHandlers(source.text, 0) : []).filter(
    (at) =>
      !scripts.some(({ offset, text }) =>
        contains({ start: offset, end: offset + text.length }, { start: at, end: at }),
      ),
  );
  const inStrings = codeIn(source, (node) => isString(node) || node.type === 'TemplateElement').flatMap((code) => {
    const { start, end } = spotOf(code);
    const isRun = /\b(setTimeout|setInterval|eval)$/.test(
      calleeName(code.script.file().parent(code.node) ?? code.node),
    );
    return (isRun ? offsetsIn : inHandlers)(source.text.slice(start, end), start);
  });
  return [...inMarkup, ...inStrings];
}

export class ScriptGlobal {
  /** `home` declares it, and `sources` are the files that may see it. */
  constructor(
    private readonly home: Code,
    private readonly project: Project,
    private readonly sources: readonly Source[],
  ) {}

  /** The new name is already a global that other scripts declare or use. */
  clashes(from: string, to: string): Problem[] {
    const declared = `the ${from} that the script ${this.home.source.path} declares`;
    return this.gather(to, (source) => {
      const taken = this.mentions(source, to).filter(isInClassicScript);
      const first = taken.find(declaresGlobal) ?? taken[0];
      return first ? [remarkAt(spotOf(first), `${to} is already a global here, and would clash with ${declared}`)] : [];
    });
  }

  /** Uses of the old name, and of the new one in modules, which may never run beside the script. */
  unfollowedUses(from: string, to: string): Problem[] {
    const declared = `the ${from} that the script ${this.home.source.path} declares`;
    return [
      ...this.gather(from, (source) =>
        [...this.mentions(source, from).map((code) => spotOf(code).start), ...offsetsInHandlers(source, from)].map(
          (start) => remarkAt({ source, start }, `this global may be ${declared}`),
        ),
      ),
      ...this.gather(to, (source) =>
        this.mentions(source, to).map((code) =>
          remarkAt(spotOf(code), `this global ${to} may come to mean ${declared}`),
        ),
      ),
    ];
  }

  private gather(name: string, visit: (source: Source) => Problem[]): Problem[] {
    const [word, home] = [wordPattern(name), this.home.source];
    // Two pages share nothing.
    const isOtherPage = (source: Source): boolean =>
      source !== home && [source, home].every(({ path }) => extensionOf(path).startsWith('htm'));
    return this.project.gather(
      this.sources.filter((source) => !isOtherPage(source) && word.test(source.text)),
      visit,
    );
  }

  /** All that names the global of this name, but for the variables of its own script, which scopes account for. */
  private mentions(source: Source, name: string): Code[] {
    const isProperty = isOnGlobalObject(this.home);
    return codeIn(source, (node) => spelledName(node) === name).filter(
      (code) =>
        (isProperty && isKeyOfGlobalObject(code)) ||
        (source.realPath !== this.home.source.realPath &&
          (scopesOf(code.script.file()).isGlobal(code.node) || declaresGlobal(code))),
    );
  }
}
