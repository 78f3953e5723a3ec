import type { Place } from '../../text/error';
import type { Form } from '../forms';
import { tryUntilMatch } from '../match/backtracking';
import type { Matcher, Next, TrackedMatcher } from '../match/matcher';
import { needAny } from '../match/needs';
import type { ReplaceClause } from '../match/state';
import { type NameEffect, type QueryEffect, Traits } from '../match/traits';
import type { NodeRules } from '../node-rules';
import type { FormContext } from './form-context';

export interface KeywordRules {
  /** The matcher for a bare word that is no identifier, such as `true`. */
  readonly keywordMatcher: (word: string) => Matcher | undefined;
}

/**
 * What a selector needs in order to compile its operands. It also lists what the query captures and
 * marks. `FormCompiler` adds the compiling itself, which in turn calls the selectors.
 */
export abstract class Compiler {
  readonly effects: QueryEffect[] = [];
  readonly replaceClauses: ReplaceClause[] = [];
  /** The operands of `:into`. */
  readonly selections: Form[] = [];
  private readonly captureCounts = new Map<string, number>();

  abstract readonly language: NodeRules & KeywordRules;

  abstract compile(form: Form, context: FormContext): Matcher;

  note(effect: QueryEffect): void {
    this.effects.push(effect);
    if (effect.kind === 'capture') {
      this.captureCounts.set(effect.name, (this.captureCounts.get(effect.name) ?? 0) + 1);
    }
  }

  noteName(kind: NameEffect['kind'], name: string, place: Place, context: FormContext): void {
    const isHidden = context.inherited.isHidden ?? false;
    this.note({ kind, name, place, isHidden, operator: context.reader?.operator });
  }

  /** Builds something, and gives the traits of all that was compiled for it. */
  watch<const T>(build: () => T): [T, Traits] {
    const from = this.effects.length;
    const built = build();
    return [built, new Traits(this.effects, this.captureCounts, from, this.effects.length)];
  }

  /** Builds a matcher that knows its traits, which it needs to be tried on several nodes. */
  track(build: () => Matcher): TrackedMatcher {
    const [matcher, traits] = this.watch(build);
    return { ...matcher, traits };
  }

  /** Passes as the first of the branches does that leads to a match. */
  anyOf(buildBranches: () => readonly Matcher[]): Matcher {
    const [branches, traits] = this.watch(buildBranches);
    return {
      types: allTypes(branches),
      takesComments: branches.some(
        ({ types, takesComments }) => takesComments === true || types?.has('Line'),
      ),
      leastArguments: Math.min(...branches.map(({ leastArguments = 0 }) => leastArguments)),
      need: needAny(branches.map(({ need }) => need)),
      selectsUses: branches.some(({ selectsUses }) => selectsUses),
      match(node, state, next) {
        const attempt = ({ match }: Matcher, rest: Next): boolean => match(node, state, rest);
        return tryUntilMatch(branches, traits, state, attempt, next);
      },
    };
  }
}

/** Nothing, if one of the matchers takes any type. */
function allTypes(matchers: readonly Matcher[]): ReadonlySet<string> | undefined {
  if (matchers.some(({ types }) => !types)) {
    return undefined;
  }
  return new Set(matchers.flatMap(({ types = [] }) => [...types]));
}
