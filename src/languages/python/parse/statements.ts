// Builds our nodes from pyright's, for blocks and the statements that have them.
import type * as Source from '@zzzen/pyright-internal/dist/parser/parseNodes';
import { holding, type Range } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import { Skipped } from '../../../core/tree/skim';
import type { PythonFile } from '../syntax/file';
import { endOf, startOf } from './ranges';
import { endOfLast, SimpleStatementBuilder } from './simple-statements';

export class StatementBuilder extends SimpleStatementBuilder {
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

  private decorators(sources: readonly Source.DecoratorNode[]): Node[] {
    return sources.map(({ start, d }) => {
      const value = this.expression(d.expr);
      return { type: 'decorator', start, end: endOf(value), value };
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
}
