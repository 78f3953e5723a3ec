import { SyngError } from '../../text/error';
import { didYouMean } from '../../text/nearest';
import {
  asksFor,
  type AtomForm,
  type Form,
  type FormOf,
  isClauseHead,
  isList,
  listAround,
} from '../forms';
import type { QueryLanguage } from '../language';
import { allOf, ANYTHING, type Matcher, where } from '../match/matcher';
import { DEFINITION_HEADS } from '../read/macros';
import { Compiler } from './compiler';
import { FormCall, type FormDeclaration, signatureOf } from './declaration';
import type { FormContext, NodeGuard } from './form-context';
import { lookingThrough } from './layers';
import { isListTest, someItem } from './list-tests';
import { capturing } from './noting';
import { textTest } from './text-tests';

export interface CompileHooks {
  /** Sees the matcher of each form, and may put another in its place. */
  readonly wrap?: ((form: Form, matcher: Matcher) => Matcher) | undefined;
}

type ShortForm = FormOf<'symbol' | 'string' | 'number' | 'pattern'>;

/** Where a node is tested, `ajax` is short for `(id ajax)`, and `"a"` for `(str "a")`. */
const SHORT_FOR: Record<ShortForm['kind'], string> = {
  symbol: 'id',
  pattern: 'id',
  string: 'str',
  number: 'num',
};

/** Turns forms into matchers. */
export class FormCompiler extends Compiler {
  constructor(
    readonly language: QueryLanguage,
    private readonly hooks: CompileHooks = {},
  ) {
    super();
  }

  compile(form: Form, context: FormContext): Matcher {
    if (context.list && !isListTest(form, this.language)) {
      return someItem(this, form, context.list, context);
    }
    if (context.guard && !handsGuardOn(form)) {
      const matcher = this.compile(form, { ...context, guard: undefined });
      return guarded(matcher, form, context.guard);
    }
    const matcher = form.kind === 'list' ? this.list(form, context) : this.atom(form, context);
    return this.hooks.wrap?.(form, matcher) ?? matcher;
  }

  private list(form: FormOf<'list'>, context: FormContext): Matcher {
    const declaration = this.declarationOf(form);
    const isOperator = form.head.startsWith(':');
    const takesAdditions = !isOperator && !this.language.itemSelectors.has(form.head);
    const matcher = takesAdditions
      ? this.withAdditions(form, declaration, context)
      : this.declared(form, declaration, context);
    const look = isOperator ? declaration.look : 'opened';
    if (!look || context.list) {
      return matcher;
    }
    return lookingThrough(matcher, look, context, this.language);
  }

  private declared(
    form: FormOf<'list'>,
    declaration: FormDeclaration,
    context: FormContext,
  ): Matcher {
    checkOperandCount(form, declaration);
    return declaration.compile(new FormCall(this, form, context));
  }

  /** An `:add` takes no operand's place: `(call f (:add "1"))` is `(:and (call f) (:add "1"))`. */
  private withAdditions(
    form: FormOf<'list'>,
    declaration: FormDeclaration,
    context: FormContext,
  ): Matcher {
    const additions = form.operands.filter((operand) => isList(operand, ':add'));
    if (additions.length === 0) {
      return this.declared(form, declaration, context);
    }
    const operands = form.operands.filter((operand) => !isList(operand, ':add'));
    const selector = this.declared({ ...form, operands }, declaration, context);
    const beside: FormContext = { inherited: context.inherited, beside: [selector] };
    return allOf([selector, ...additions.map((addition) => this.compile(addition, beside))]);
  }

  private atom(form: AtomForm, context: FormContext): Matcher {
    switch (form.kind) {
      case 'any':
        return ANYTHING;
      case 'hole':
        if (form.name === undefined) {
          return where(ANYTHING, (node) => node.type !== 'Absent');
        }
        return capturing(this, form.name, form.place, context, ANYTHING);
      case 'run':
        throw new SyngError(
          'a run stands only among the items of a list, as in (call f $$$args). For one node, write $name.',
          form.place,
        );
      case 'keyword':
        throw new SyngError(
          `an operator goes in parentheses: (:${form.name} …). For the text, write ":${form.name}".`,
          form.place,
        );
      default:
        if (context.reader) {
          return textTest(this, form, context, context.reader);
        }
        if (form.kind === 'range') {
          throw new SyngError('a range gives positions, as in (arg 2.. $rest).', form.place);
        }
        return this.shortForm(form, context);
    }
  }

  private shortForm(form: ShortForm, context: FormContext): Matcher {
    if (form.kind === 'symbol' && !context.atomsAre) {
      const keyword = this.language.keywordMatcher(form.name);
      if (keyword) {
        return lookingThrough(keyword, 'opened', context, this.language);
      }
      checkHasNoDot(form);
    }
    const selector = context.atomsAre ?? SHORT_FOR[form.kind];
    return this.list(listAround(selector, form), context);
  }

  private declarationOf({ head, headPlace }: FormOf<'list'>): FormDeclaration {
    const { forms } = this.language;
    const declaration = forms.get(head);
    if (declaration) {
      return declaration;
    }
    if (DEFINITION_HEADS.includes(head)) {
      throw new SyngError(`${head} stands at the top, beside the query.`, headPlace);
    }
    if (isClauseHead(head)) {
      throw new SyngError(
        `${head} is a clause of a rule, and stands outside the query, as in (:rule name (:match query) …).`,
        headPlace,
      );
    }
    const what = head.startsWith(':') ? 'operator' : 'selector';
    const reason = this.language.describeUnknownForm?.(head);
    throw new SyngError(
      reason ?? `unknown ${what} ${head}.${didYouMean(head, forms.keys())}`,
      headPlace,
    );
  }
}

function checkOperandCount({ operands, place }: FormOf<'list'>, declared: FormDeclaration): void {
  const lastRepeats = declared.operands.at(-1)?.endsWith('…');
  const extra = operands[declared.operands.length];
  if (extra && !lastRepeats) {
    throw new SyngError(`too many operands: this is ${signatureOf(declared)}.`, extra.place);
  }
  if (operands.length < (declared.required ?? 0)) {
    throw new SyngError(`an operand is missing: this is ${signatureOf(declared)}.`, place);
  }
}

/** `console.log` is one symbol to the reader, and would silently match nothing. */
function checkHasNoDot({ name, place }: FormOf<'symbol'>): void {
  const [, object, property] = /^([\w$.]+)\.([\w$]+)$/.exec(name) ?? [];
  if (object && property) {
    throw new SyngError(
      `no identifier is called ${name}. Write (mem ${property} ${object}), or (:code "${name}").`,
      place,
    );
  }
}

/** `_` and `$_` pass a guarded node, and these operators leave it to their operands. */
function handsGuardOn(form: Form): boolean {
  const isWildcard = form.kind === 'any' || (form.kind === 'hole' && !form.name);
  return isWildcard || isList(form, ':or', ':maybe', ':into', ':replace');
}

function guarded(matcher: Matcher, form: Form, guard: NodeGuard): Matcher {
  if (asksFor(form, (part) => isList(part, ...guard.liftedBy))) {
    return matcher;
  }
  return where(matcher, (node, state) => !guard.covers(node, state.file));
}
