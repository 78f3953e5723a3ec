// `(:field name value)` reaches any part of a node, by the name that the parser gives it.
import { SyngError } from '../../text/error';
import { didYouMean } from '../../text/nearest';
import { ABSENT, childAt, field, type Node } from '../../tree/nodes';
import { wholeOf } from '../../tree/source-file';
import { FormCall, type FormDeclaration } from '../compile/declaration';
import { isListTest } from '../compile/list-tests';
import { type Form, isList, textOfAtom } from '../forms';
import type { ListDeclaration } from '../list';
import { type Matcher, where } from '../match/matcher';
import type { FieldDeclaration } from '../node-rules';

export const FIELD_OPERATOR: FormDeclaration = {
  name: ':field',
  operands: ['name', 'value'],
  required: 1,
  summary: 'a node whose field of that name passes; explain --tree shows the names',
  look: 'opened',
  compile: compileField,
};

function compileField(call: FormCall): Matcher {
  const { compiler } = call;
  const { name, nodeOwners, listOwners, mayBeWord } = fieldNamedBy(call);
  const operand = call.operand(1);
  const needsList = operand.kind === 'run' || isListTest(operand, compiler.language);
  const holdsNodes = nodeOwners.size > 0 || listOwners.size > 0;

  // One name may mean several things: a `body` is a node in a loop, and a list in a block.
  return compiler.anyOf(() => {
    const branches: Matcher[] = [];
    if (listOwners.size > 0) {
      branches.push(listTest(call, name, listOwners));
    }
    if (nodeOwners.size > 0 && !(needsList && listOwners.size > 0)) {
      branches.push(childTest(call, name, nodeOwners));
    }
    if (mayBeWord && (!holdsNodes || testsOnlyText(operand))) {
      branches.push(wordTest(call, name, holdsNodes));
    }
    return branches;
  });
}

function fieldNamedBy(call: FormCall): FieldDeclaration {
  const operand = call.operand(0);
  const name = textOfAtom(operand);
  if (name === undefined) {
    throw new SyngError("a field's name comes first, as in (:field key limit).", operand.place);
  }
  const fields = call.compiler.language.fields();
  const declaration = fields.get(name);
  if (!declaration) {
    const advice = didYouMean(name, fields.keys());
    throw new SyngError(`no node has a field ${name}.${advice}`, operand.place);
  }
  return declaration;
}

function childTest(call: FormCall, name: string, types: ReadonlySet<string>): Matcher {
  const value = call.value(1);
  return {
    types,
    need: value.need,
    match(node, state, next) {
      if (!types.has(node.type)) {
        return false;
      }
      const child = childAt(wholeOf(node), name) ?? ABSENT;
      return value.match(state.file.shape.unwrap(child), state, next);
    },
  };
}

function listTest(call: FormCall, name: string, types: ReadonlySet<string>): Matcher {
  const { listUnder } = call.compiler.language;
  const list: ListDeclaration = {
    selector: 'el',
    plural: name,
    isKeyed: false,
    takesAnySelector: true,
    holdsArguments: false,
    isOwner: (node) => types.has(node.type),
    listOn: (node) => listUnder(wholeOf(node), name),
  };
  return { ...where(call.value(1, { list }), list.isOwner), types };
}

/** For a field such as `kind` or `static`. A flag that a parser leaves out counts as `false`. */
function wordTest(call: FormCall, name: string, isNodeElsewhere: boolean): Matcher {
  const read = (node: Node): string | undefined => {
    const word = field(wholeOf(node), name) ?? (isNodeElsewhere ? undefined : false);
    const isWord =
      typeof word === 'string' || typeof word === 'number' || typeof word === 'boolean';
    return isWord ? String(word) : undefined;
  };
  const inherited = {
    ...call.context.inherited,
    readOnlyUnder: `the field ${name}, which is no node`,
  };
  const value = call.value(1, { inherited, reader: { read, words: undefined } });
  return where(value, (node) => read(node) !== undefined);
}

function testsOnlyText(form: Form): boolean {
  if (isList(form, ':or', ':and')) {
    return form.operands.every(testsOnlyText);
  }
  return textOfAtom(form) !== undefined || form.kind === 'pattern' || form.kind === 'number';
}
