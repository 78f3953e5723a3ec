// What is used with `new` or `extends` stays a constructor, and what is called does not become a class.
import { childAt, field, type Node } from '../../../source/nodes';
import { referencesOf } from '../../../source/references';
import type { SourceFile } from '../../../source/source-file';
import { isFunction, isMethod, nameOf } from '../../../source/syntax';
import { walk } from '../../../source/walk';
import { excerptOf } from '../../notices';
import type { Comparison } from '../comparison';
import { refusal, type Finding } from '../finding';

interface Misuse {
  /** The expression that is constructed or called. */
  readonly use: Node;
  /** The function or class that it stands for. */
  readonly value: Node;
  readonly problem: string;
}

export function checkConstructors(comparison: Comparison): Finding[] {
  const { before, after, pairing } = comparison;
  const misuses = comparison.variables() ? misusesIn(after) : [];
  const knownPlaces = new Set(misuses.length > 0 ? misusesIn(before).map(({ use }) => use.start) : []);
  return misuses
    .filter(({ use }) => !knownPlaces.has(pairing.placeOf(use.start)))
    .map(({ use, value, problem }) => {
      const subject = comparison.oldRangeOf(use);
      const message = `${excerptOf(use, after)} at ${comparison.describePlace(subject.start)} ${problem}. Narrow the query, or edit this place by hand.`;
      return refusal(comparison.blame(value, use), subject, message);
    });
}

function misusesIn(file: SourceFile): Misuse[] {
  const misuses: Misuse[] = [];
  walk(file.program, (node) => {
    const constructed = constructedBy(node, file);
    const use = constructed ?? (node.type === 'CallExpression' ? node.callee : undefined);
    if (!use) {
      return true;
    }
    const value = referencesOf(file).end(use);
    const isClass = value.type === 'ClassDeclaration' || value.type === 'ClassExpression';
    if (constructed && isFunction(value) && !isConstructor(value, file)) {
      misuses.push({ use, value, problem: 'is used as a constructor, and would no longer be one' });
    } else if (!constructed && isClass) {
      misuses.push({ use, value, problem: 'is called without `new`, and would be a class' });
    }
    return true;
  });
  return misuses;
}

/** The part of a node that has to be a constructor. */
function constructedBy(node: Node, file: SourceFile): Node | undefined {
  switch (node.type) {
    case 'NewExpression':
      return node.callee;
    case 'ClassDeclaration':
    case 'ClassExpression':
      return childAt(node, 'superClass');
    case 'BinaryExpression':
      return node.operator === 'instanceof' ? node.right : undefined;
    case 'MemberExpression': {
      const readsFromPrototype = nameOf(node.property) === 'prototype' && file.seatOf(node)?.key === 'object';
      return readsFromPrototype && !node.computed ? node.object : undefined;
    }
    default:
      return undefined;
  }
}

function isConstructor(value: Node, file: SourceFile): boolean {
  const parent = file.parent(value);
  const isPlain = field(value, 'async') !== true && field(value, 'generator') !== true;
  return isPlain && value.type !== 'ArrowFunctionExpression' && !(parent && isMethod(parent));
}
