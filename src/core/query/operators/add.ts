// `:add` puts items into a list, or a modifier on a declaration, and leaves the rest as it is.
import { SyngError } from '../../text/error';
import { didYouMean } from '../../text/nearest';
import type { Node } from '../../tree/nodes';
import { FormCall, type FormDeclaration } from '../compile/declaration';
import { type Form, type FormOf, textOfAtom } from '../forms';
import { allOf, type Matcher } from '../match/matcher';
import { NO_NEED } from '../match/needs';
import { type Addition, type ReplaceClause, State } from '../match/state';
import { checkMayReplace } from './marks';

export const ADD_OPERATOR: FormDeclaration = {
  name: ':add',
  operands: ['template', 'end'],
  required: 1,
  summary:
    'adds items to a list, at its first or last end; with a symbol such as async, that modifier',
  compile(call) {
    checkMayReplace(call);
    if (call.context.aroundItem) {
      throw new SyngError(
        ':add selects no item to capture or replace. Write it beside one, as in (call f (:replace (arg 1)) (:add "x")).',
        call.form.headPlace,
      );
    }
    const operand = call.operand(0);
    return operand.kind === 'symbol' ? compileModifier(call, operand) : compileItems(call);
  },
};

function compileItems(call: FormCall): Matcher {
  const { compiler, context, form } = call;
  const { typesWithList, mainListOf } = compiler.language;
  const template = call.string(0, 'a template') ?? '';
  if (template.trim() === '') {
    throw new SyngError('there is nothing to add. Give items, as in (:add "a, b").', form.place);
  }
  const besideTypes = allOf(context.beside ?? []).types ?? [];
  if (!context.list && ![...besideTypes].some((type) => typesWithList.has(type))) {
    throw new SyngError(
      'there is no list here to add to. :add stands in a selector that has one, or in an :and beside that, as in (call f (:add "1")).',
      form.headPlace,
    );
  }
  const clause = noteClause(call, template, { kind: 'items', end: readEnd(call.operand(1)) });
  return {
    need: NO_NEED,
    match(node, state, next) {
      const list = context.list?.listOn(node) ?? mainListOf(layerOf(node, typesWithList, state));
      const owner = list?.owner ?? node;
      return next(state.with({ kind: 'replace', clause, node: owner, list, occurrences: [] }));
    },
  };
}

function readEnd(form: Form): 'first' | 'last' {
  const end = form.kind === 'any' ? 'last' : textOfAtom(form);
  if (end !== 'first' && end !== 'last') {
    throw new SyngError('the end is first or last, as in (:add "ctx" first).', form.place);
  }
  return end;
}

function compileModifier(call: FormCall, { name: word, place }: FormOf<'symbol'>): Matcher {
  const { typesByModifier } = call.compiler.language;
  const types = typesByModifier.get(word);
  if (!types) {
    throw new SyngError(
      `unknown modifier ${word}.${didYouMean(word, typesByModifier.keys())} To add an item, write a string, as in (:add "${word}").`,
      place,
    );
  }
  const [, extra] = call.form.operands;
  if (extra) {
    throw new SyngError(`a modifier has one place, so this is (:add ${word}).`, extra.place);
  }
  checkMayTake(call, word, types);
  const clause = noteClause(call, '', { kind: 'modifier', word });
  return {
    need: NO_NEED,
    match(node, state, next) {
      if (node.type === 'Absent') {
        return false;
      }
      const subject = layerOf(node, types, state);
      return next(state.with({ kind: 'replace', clause, node: subject, occurrences: [] }));
    },
  };
}

function checkMayTake({ context, form }: FormCall, word: string, types: ReadonlySet<string>): void {
  const { beside = [], isTop = false } = context;
  const selected = allOf(beside).types;
  const standsAlone = isTop && beside.length === 0;
  if (standsAlone || (selected && ![...selected].some((type) => types.has(type)))) {
    throw new SyngError(
      `nothing that is selected here can be ${word}. :add stands beside a selector for what can, as in (:and (fun) (:add async)).`,
      form.headPlace,
    );
  }
}

function noteClause(call: FormCall, template: string, addition: Addition): ReplaceClause {
  const { place } = call.operand(0);
  const clause: ReplaceClause = {
    template,
    place,
    side: 'auto',
    value: call.form,
    inText: false,
    isOperator: false,
    addition,
  };
  call.compiler.replaceClauses.push(clause);
  call.compiler.note({ kind: 'mark' });
  return clause;
}

/** A selector looks through a cast, so in `{} as T` it is the object that is added to. */
function layerOf(node: Node, types: ReadonlySet<string>, { scene }: State): Node {
  let layer: Node | undefined = node;
  while (layer && !types.has(layer.type)) {
    layer = scene.language.lookThrough(layer, true);
  }
  return layer ?? node;
}
