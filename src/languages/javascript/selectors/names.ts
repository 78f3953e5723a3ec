import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { itself, type Matcher, nodeMatcher, where } from '../../../core/query/match/matcher';
import { elsewhere } from '../../../core/query/match/needs';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { referencesOf } from '../scopes/references';
import { scopesOf } from '../scopes/scopes';
import { NAME_TYPES } from '../syntax/kinds';
import { keyKind, NAME_READER } from './operands';
import { STRING_WORDS } from './word-kinds';

export const NAME_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'id',
    operands: ['name'],
    summary: 'an identifier anywhere: variable, property name, parameter, type name, JSX name',
    compile: (call) => nodeMatcher(NAME_TYPES, [[call.text(0, NAME_READER), itself]]),
  },
  {
    name: 'id+',
    operands: ['name'],
    summary: 'a property name however it is spelled: a.b, a["b"], { "b": 1 }, a[k]',
    compile: compilePropertyName,
  },
  {
    name: 'global',
    operands: ['name'],
    summary: 'a use of a variable that the file does not declare',
    compile: compileGlobal,
  },
  {
    name: 'comp',
    operands: ['value'],
    summary: 'a computed key: (mem (comp b)) is a[b]',
    compile(call) {
      const { need, match } = call.value(0);
      return where({ need, match }, (node, { file }) => keyKind(node, file) === 'computed');
    },
  },
];

function compilePropertyName(call: FormCall): Matcher {
  const name = call.text(0, { read: propertyNameAt, words: STRING_WORDS });
  // In `a[k]`, the name is written where `k` is declared.
  const matcher = { need: elsewhere(name.need), match: name.match };
  return where(matcher, (node, { file }) => propertyNameAt(node, file) !== undefined);
}

function propertyNameAt(node: Node, file: SourceFile): string | undefined {
  const kind = keyKind(node, file);
  return kind && referencesOf(file).keyName(node, kind === 'computed');
}

function compileGlobal(call: FormCall): Matcher {
  const name = call.text(0, NAME_READER);
  const named = nodeMatcher(['Identifier', 'JSXIdentifier'], [[name, itself]]);
  return {
    ...named,
    // The name is tested first, so that scopes are built only for files that have it.
    match: (node, state, next) =>
      named.match(node, state, (after) => scopesOf(state.file).isGlobal(node) && next(after)),
  };
}
