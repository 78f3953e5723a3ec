// A node's range must hold all that belongs to it, but the parsers leave some decorators outside
// what they decorate.
import { childAt, listAt, type Node } from '../../../core/tree/nodes';
import { isSkipped } from '../../../core/tree/skim';
import type { Program } from '../syntax/estree';
import { walk } from '../syntax/walk';

/**
 * Starts each decorated node at its first decorator. In `@sealed export class A {}` that holds for
 * both the export and the class, so the class has the word `export` in its text.
 */
export function takeInDecorators(program: Program): void {
  walk(program, (node, parent) => {
    if (isSkipped(node)) {
      return false;
    }
    const [firstDecorator] = listAt(node, 'decorators');
    if (!firstDecorator) {
      return true;
    }
    startNoLaterThan(firstDecorator.start, node);
    if (parent && childAt(parent, 'declaration') === node) {
      startNoLaterThan(firstDecorator.start, parent);
      startNoLaterThan(firstDecorator.start, program);
    }
    return true;
  });
}

function startNoLaterThan(offset: number, node: Node): void {
  Object.assign(node, { start: Math.min(node.start, offset) });
}
