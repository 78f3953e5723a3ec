import type { FormDeclaration } from '../../../core/query/compile/declaration';
import type { Opaque } from '../../../core/query/compile/form-context';
import { shape, where } from '../../../core/query/match/matcher';
import { elsewhere } from '../../../core/query/match/screen';
import { childAt, field, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { referencesOf } from '../scopes/references';
import { scopesOf } from '../scopes/scopes';
import { unchained } from '../syntax/estree';
import { NAME_TYPES } from '../syntax/kinds';
import { nameOf } from '../syntax/names';

export const itself = (node: Node): Node => node;

/** Whether the node is the key of a property, a member or an access, and if so whether in brackets. */
function keyKind(node: Node, file: SourceFile): 'plain' | 'computed' | undefined {
  const parent = file.parent(node);
  const key =
    parent &&
    (childAt(parent, 'key') ??
      (parent.type.endsWith('MemberExpression') ? childAt(parent, 'property') : undefined));
  if (!parent || !key || unchained(key) !== node) {
    return undefined;
  }
  return field(parent, 'computed') ? 'computed' : 'plain';
}

export const COMPUTED_KEYS: Opaque = {
  is: (node, file) => keyKind(node, file) === 'computed',
  seenBy: ['comp', 'id+'],
};

function propertyNameAt(node: Node, file: SourceFile): string | undefined {
  const kind = keyKind(node, file);
  return kind && referencesOf(file).keyName(node, kind === 'computed');
}

export const NAME_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'id',
    operands: ['name'],
    summary: 'an identifier anywhere: variable, property name, parameter, type name, JSX name',
    compile: (call) => shape(NAME_TYPES, [[call.text(0, nameOf, 'name'), itself]]),
  },
  {
    name: 'id+',
    operands: ['name'],
    summary: 'a property name however it is spelled: a.b, a["b"], { "b": 1 }, a[k]',
    compile(call) {
      const name = call.text(0, propertyNameAt, 'string');
      return where(
        { need: elsewhere(name.need), match: name.match },
        (node, { file }) => propertyNameAt(node, file) !== undefined,
      );
    },
  },
  {
    name: 'global',
    operands: ['name'],
    summary: 'a use of a variable that the file does not declare',
    compile(call) {
      const named = shape(
        ['Identifier', 'JSXIdentifier'],
        [[call.text(0, nameOf, 'name'), itself]],
      );
      // The name is tested first, so that scopes are built only for files that have it.
      return {
        ...named,
        match: (node, state, next) =>
          named.match(node, state, (after) => scopesOf(state.file).isGlobal(node) && next(after)),
      };
    },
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
