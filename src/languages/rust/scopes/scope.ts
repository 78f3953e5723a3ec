// One scope, and how a name is looked up from it.
import type { Variable } from '../../../core/grammar/syntax/scopes';
import { entryOf } from '../../../core/text/lazy';
import type { Range } from '../../../core/text/range';
import { isItem } from '../syntax/kinds';
import type { RustNode } from '../syntax/nodes';
import type { Namespace } from './patterns';

/** A variable that is visible in a part of its scope, as that of a `let` is from its end on. */
interface Local extends Range {
  readonly variable: Variable;
}

export class RustScope {
  readonly globs: (readonly string[])[] = [];
  private readonly items = new Map<string, Variable>();
  private readonly locals = new Map<string, Local[]>();

  constructor(
    readonly node: RustNode,
    readonly outer: RustScope | undefined,
  ) {}

  get isModule(): boolean {
    return !this.outer || this.node.type === 'mod_item';
  }

  get module(): RustScope {
    return this.isModule ? this : (this.outer as RustScope).module;
  }

  /** With `use super::*`, a module sees what is round it. */
  get seesOuter(): boolean {
    return !this.isModule || this.globs.some((glob) => glob.join() === 'super');
  }

  /** Two items of one name, as under two `#[cfg]`, are one variable. */
  declareItem(name: string, namespaces: readonly Namespace[]): Variable {
    const keys = namespaces.map((namespace) => `${namespace} ${name}`);
    const variable = this.items.get(keys[0] ?? '') ?? { name, scope: this.node, mentions: [] };
    keys.forEach((key) => this.items.set(key, variable));
    return variable;
  }

  /** The branches of `A(x) | B(x)` declare one variable. */
  declareLocal(name: string, visible: Range): Variable {
    const earlier = entryOf(this.locals, name, () => []);
    const last = earlier.at(-1);
    if (last?.start === visible.start) {
      return last.variable;
    }
    const variable = { name, scope: this.node, mentions: [] };
    earlier.push({ ...visible, variable });
    return variable;
  }

  ownItem(name: string, namespace: Namespace): Variable | undefined {
    return this.items.get(`${namespace} ${name}`) ?? this.items.get(`import ${name}`);
  }

  lookUp(
    name: string,
    namespace: Namespace,
    offset: number,
    seesLocals: boolean = namespace === 'value',
  ): Variable | undefined {
    const locals = (seesLocals ? this.locals.get(name) : undefined) ?? [];
    const own =
      locals.findLast(({ start, end }) => start <= offset && offset < end)?.variable ??
      this.ownItem(name, namespace);
    if (own || !this.outer) {
      return own;
    }
    // A macro is seen by all the text that follows it, and an item sees no variable round it.
    const goesOn = this.seesOuter || namespace === 'macro';
    return goesOn
      ? this.outer.lookUp(name, namespace, offset, seesLocals && !isItem(this.node))
      : undefined;
  }
}
