// Builds our nodes from pyright's, for statements.
import type * as Source from '@zzzen/pyright-internal/dist/parser/parseNodes';
import { holding, type Range } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import { Skipped } from '../../../core/tree/skim';
import type { PythonFile } from '../syntax/file';
import type { PythonNodeOf } from '../syntax/nodes';
import { BINARY_OPERATORS, operatorBetween } from '../syntax/operators';
import { PatternBuilder } from './patterns';
import { endOf, startOf } from './ranges';

const TYPE_PARAMETER_TYPES = ['TypeVar', 'TypeVarTuple', 'ParamSpec'] as const;

/** A statement ends where the last of its parts does. */
function endOfLast(...lists: readonly (readonly (Node | undefined)[])[]): number {
  for (const list of lists.toReversed()) {
    const last = list.findLast((node) => node !== undefined);
    if (last) {
      return endOf(last);
    }
  }
  return 0;
}

export class StatementBuilder extends PatternBuilder {
  /** `gaps` are what a skim has left out. Each was parsed as one short statement. */
  constructor(
    file: PythonFile,
    private readonly gaps: readonly Range[],
  ) {
    super(file);
  }

  addAll(sources: readonly Source.ParseNode[], block: Node[]): Node[] {
    for (const source of sources) {
      const gap = holding(this.gaps, source.start);
      if (gap) {
        block.push(new Skipped(gap.start, gap.end) as Range as Node);
      } else if (source.nodeType === this.types.StatementList) {
        this.addAll(source.d.statements, block);
      } else {
        block.push(this.compound(source) ?? this.simple(source));
      }
    }
    return block;
  }

  private block(suite: Source.SuiteNode | Source.IfNode | undefined): Node[] {
    if (!suite) {
      return [];
    }
    return this.addAll(suite.nodeType === this.types.If ? [suite] : suite.d.statements, []);
  }

  private compound(source: Source.ParseNode): Node | undefined {
    const { types } = this;
    const { start } = source;
    switch (source.nodeType) {
      case types.Function:
        return this.functionDef(source);
      case types.Class:
        return this.classDef(source);
      case types.If:
      case types.While: {
        const isIf = source.nodeType === types.If;
        const test = this.expression(source.d.testExpr);
        const body = this.block(isIf ? source.d.ifSuite : source.d.whileSuite);
        const orelse = this.block(source.d.elseSuite);
        return {
          type: isIf ? 'If' : 'While',
          start,
          end: endOfLast(body, orelse),
          test,
          body,
          orelse,
        };
      }
      case types.For: {
        const target = this.expression(source.d.targetExpr);
        const iter = this.expression(source.d.iterableExpr);
        const body = this.block(source.d.forSuite);
        const orelse = this.block(source.d.elseSuite);
        return {
          type: source.d.isAsync ? 'AsyncFor' : 'For',
          start,
          end: endOfLast(body, orelse),
          target,
          iter,
          body,
          orelse,
        };
      }
      case types.With:
        return this.withStatement(source);
      case types.Try:
        return this.tryStatement(source);
      case types.Match: {
        const subject = this.expression(source.d.expr);
        const cases = source.d.cases.map((each) => this.matchCase(each));
        return { type: 'Match', start, end: endOfLast(cases), subject, cases };
      }
      default:
        return undefined;
    }
  }

  private simple(source: Source.ParseNode): Node {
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

  private decorators(sources: readonly Source.DecoratorNode[]): Node[] {
    return sources.map(({ start, d }) => {
      const value = this.expression(d.expr);
      return { type: 'decorator', start, end: endOf(value), value };
    });
  }

  private typeParameters(list: Source.TypeParameterListNode | undefined): Node[] {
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

  /** Where the name of a definition ends, with its type parameters. */
  private endOfName(name: Node, typeParameters: readonly Node[]): number {
    const last = typeParameters.at(-1);
    return last ? this.file.tokenAfter(this.ranges.endAfterComma(last.end)) + 1 : name.end;
  }

  private functionDef({ d, start }: Source.FunctionNode): Node {
    const decorators = this.decorators(d.decorators);
    const name = this.plainName(d.name);
    const typeParameters = this.typeParameters(d.typeParams);
    const opening = this.ranges.openingAfter(this.endOfName(name, typeParameters));
    const parameters = d.params.map(this.parameter);
    const brackets = this.ranges.bracketsFrom(opening, 'parameters', parameters.at(-1));
    const returns = this.optional(d.returnAnnotation);
    const body = this.block(d.suite);
    const parts = {
      start,
      end: endOfLast(body),
      decorator_list: decorators,
      name,
      type_params: typeParameters,
      parameters,
      returns,
      body,
      brackets,
    };
    return d.isAsync ? { type: 'AsyncFunctionDef', ...parts } : { type: 'FunctionDef', ...parts };
  }

  private classDef({ d, start }: Source.ClassNode): Node {
    const decorators = this.decorators(d.decorators);
    const name = this.plainName(d.name);
    const typeParameters = this.typeParameters(d.typeParams);
    const opening = this.ranges.openingAfter(this.endOfName(name, typeParameters));
    const bases = d.arguments.map(this.argument);
    const punctuation =
      this.file.text[opening] === '('
        ? { brackets: this.ranges.bracketsFrom(opening, 'call_args', bases.at(-1)) }
        : {};
    const body = this.block(d.suite);
    return {
      type: 'ClassDef',
      start,
      end: endOfLast(body),
      decorator_list: decorators,
      name,
      type_params: typeParameters,
      call_args: bases,
      body,
      ...punctuation,
    };
  }

  private withStatement({ d, start }: Source.WithNode): Node {
    const items = d.withItems.map(({ d: item }): Node => {
      const value = this.expression(item.expr);
      const target = this.optional(item.target);
      return {
        type: 'withitem',
        start: startOf(value),
        end: endOf(target ?? value),
        context_expr: value,
        optional_vars: target,
      };
    });
    const opening = this.file.tokenEndBefore(items[0]?.start ?? start) - 1;
    const punctuation =
      this.file.text[opening] === '('
        ? { brackets: this.ranges.bracketsFrom(opening, 'items', items.at(-1)) }
        : {};
    const body = this.block(d.suite);
    return {
      type: d.isAsync ? 'AsyncWith' : 'With',
      start,
      end: endOfLast(body),
      items,
      body,
      ...punctuation,
    };
  }

  private tryStatement({ d, start }: Source.TryNode): Node {
    const body = this.block(d.trySuite);
    const handlers = d.exceptClauses.map(({ d: clause }): Node => {
      const caught = this.optional(clause.typeExpr);
      const name = clause.name && this.plainName(clause.name);
      const handling = this.block(clause.exceptSuite);
      return {
        type: 'ExceptHandler',
        start: clause.exceptToken.start,
        end: endOfLast(handling),
        caught,
        name,
        body: handling,
      };
    });
    const orelse = this.block(d.elseSuite);
    const finalbody = this.block(d.finallySuite);
    const type = d.exceptClauses[0]?.d.isExceptGroup ? 'TryStar' : 'Try';
    return {
      type,
      start,
      end: endOfLast(body, handlers, orelse, finalbody),
      body,
      handlers,
      orelse,
      finalbody,
    };
  }

  private matchCase({ d, start }: Source.CaseNode): Node {
    const pattern = this.pattern(d.pattern);
    const guard = this.optional(d.guardExpr);
    const body = this.block(d.suite);
    return { type: 'match_case', start, end: endOfLast(body), pattern, guard, body };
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
