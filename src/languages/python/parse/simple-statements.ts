// Builds our nodes from pyright's, for the statements that have no block.
import type * as Source from '@zzzen/pyright-internal/dist/parser/parseNodes';
import type { Node } from '../../../core/tree/nodes';
import type { PythonNodeOf } from '../syntax/nodes';
import { BINARY_OPERATORS, operatorBetween } from '../syntax/operators';
import { PatternBuilder } from './patterns';
import { endOf, startOf } from './ranges';

const TYPE_PARAMETER_TYPES = ['TypeVar', 'TypeVarTuple', 'ParamSpec'] as const;

/** A statement ends where the last of its parts does. */
export function endOfLast(...lists: readonly (readonly (Node | undefined)[])[]): number {
  for (const list of lists.toReversed()) {
    const last = list.findLast((node) => node !== undefined);
    if (last) {
      return endOf(last);
    }
  }
  return 0;
}

export class SimpleStatementBuilder extends PatternBuilder {
  protected simple(source: Source.ParseNode): Node {
    const { types } = this;
    const { start } = source;
    const end = start + source.length;
    switch (source.nodeType) {
      case types.Assignment:
      case types.TypeAnnotation:
        return this.assignment(source);
      case types.AugmentedAssignment: {
        const target = this.expression(source.d.leftExpr);
        const value = this.expression(source.d.rightExpr);
        const { name: operator } = operatorBetween(target, value, this.file);
        const op = BINARY_OPERATORS.get(operator.slice(0, -1))?.op ?? '';
        return {
          type: 'AugAssign',
          start: startOf(target),
          end: endOf(value),
          operator,
          op,
          target,
          value,
        };
      }
      case types.Return: {
        const value = this.optional(source.d.expr);
        return { type: 'Return', start, end: value ? endOf(value) : end, value };
      }
      case types.Raise: {
        const exc = this.optional(source.d.expr);
        const cause = this.optional(source.d.fromExpr);
        return { type: 'Raise', start, end: exc ? endOfLast([exc, cause]) : end, exc, cause };
      }
      case types.Assert: {
        const test = this.expression(source.d.testExpr);
        const msg = this.optional(source.d.exceptionExpr);
        return { type: 'Assert', start, end: endOfLast([test, msg]), test, msg };
      }
      case types.Del: {
        const targets = source.d.targets.map(this.expression);
        return {
          type: 'Delete',
          start,
          end: this.ranges.endAfterComma(endOfLast(targets)),
          targets,
        };
      }
      case types.Global:
      case types.Nonlocal: {
        const type = source.nodeType === types.Global ? 'Global' : 'Nonlocal';
        return { type, start, end, names: source.d.targets.map(this.plainName) };
      }
      case types.Import: {
        const names = source.d.list.map(({ d }) => this.alias(this.moduleName(d.module), d.alias));
        return { type: 'Import', start, end: endOfLast(names), names };
      }
      case types.ImportFrom:
        return this.importFrom(source);
      case types.TypeAlias: {
        const name = this.expression(source.d.name);
        const typeParameters = this.typeParameters(source.d.typeParams);
        const value = this.expression(source.d.expr);
        return {
          type: 'TypeAlias',
          start,
          end: endOf(value),
          name,
          type_params: typeParameters,
          value,
        };
      }
      case types.Pass:
        return { type: 'Pass', start, end };
      case types.Break:
        return { type: 'Break', start, end };
      case types.Continue:
        return { type: 'Continue', start, end };
      default: {
        const value = this.expression(source);
        return { type: 'Expr', start: startOf(value), end: endOf(value), value };
      }
    }
  }

  /** pyright reads `a = b = c` as an assignment of the assignment `a = c` to `b`. */
  private assignment(source: Source.AssignmentNode | Source.TypeAnnotationNode): Node {
    const { types } = this;
    const targetSources: Source.ParseNode[] = [];
    let rest: Source.ParseNode = source;
    while (rest.nodeType === types.Assignment) {
      targetSources.unshift(rest.d.leftExpr);
      rest = rest.d.rightExpr;
    }
    const [first = rest] = targetSources;
    if (first.nodeType !== types.TypeAnnotation) {
      const targets = targetSources.map(this.expression);
      const value = this.expression(rest);
      return {
        type: 'Assign',
        start: startOf(targets[0] ?? value),
        end: endOf(value),
        targets,
        value,
      };
    }
    const target = this.expression(first.d.valueExpr);
    const annotation = this.expression(first.d.annotation);
    const value = first === rest ? undefined : this.expression(rest);
    return {
      type: 'AnnAssign',
      start: startOf(target),
      end: endOf(value ?? annotation),
      target,
      annotation,
      value,
    };
  }

  protected typeParameters(list: Source.TypeParameterListNode | undefined): Node[] {
    return (list?.d.params ?? []).map(({ d }) => {
      const name = this.plainName(d.name);
      const bound = this.optional(d.boundExpr);
      const initial = this.optional(d.defaultExpr);
      const starCount: number = d.typeParamKind;
      const start = starCount > 0 ? this.file.tokenEndBefore(name.start) - starCount : name.start;
      const type = TYPE_PARAMETER_TYPES[starCount] ?? 'TypeVar';
      const parts = {
        start,
        end: endOfLast([name, bound, initial]),
        name,
        bound,
        default_value: initial,
      };
      // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-assertion -- tsc needs it
      return { type, ...parts } as PythonNodeOf<typeof type>;
    });
  }

  private moduleName({ d, start }: Source.ModuleNameNode): Node {
    const parts = d.nameParts.map(this.plainName);
    const dotted = '.'.repeat(d.leadingDots) + d.nameParts.map((part) => part.d.value).join('.');
    return {
      type: 'ModuleName',
      start,
      end: parts.at(-1)?.end ?? start + d.leadingDots,
      parts,
      dotted,
    };
  }

  private alias(name: Node, source: Source.NameNode | undefined): Node {
    const asname = source && this.plainName(source);
    return { type: 'alias', start: name.start, end: (asname ?? name).end, name, asname };
  }

  private importFrom({ d, start }: Source.ImportFromNode): Node {
    const module = this.moduleName(d.module);
    const names = d.imports.map((each) => this.alias(this.plainName(each.d.name), each.d.alias));
    if (d.wildcardToken) {
      const star = d.wildcardToken.start;
      names.push(this.alias({ type: 'PlainName', start: star, end: star + 1, id: '*' }, undefined));
    }
    if (!d.usesParens) {
      return { type: 'ImportFrom', start, end: endOfLast(names), module, names };
    }
    const opening = this.file.tokenEndBefore(names[0]?.start ?? start) - 1;
    const brackets = this.ranges.bracketsFrom(opening, 'names', names.at(-1));
    return { type: 'ImportFrom', start, end: brackets.end + 1, module, names, brackets };
  }
}
