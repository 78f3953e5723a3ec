// An exported declaration stays exported when its template has more in it, as `register(); $0` has.
import { type Outline, withInsertions } from '../../../../core/template/outline';
import { nodesIn, Refusal, sourceOf } from '../../../../core/template/values';
import type { Edit } from '../../../../core/text/edits';
import { contains } from '../../../../core/text/range';
import { childAt, listAt, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { declaredNames } from '../../syntax/declared-names';
import { hasExportInside } from '../../syntax/extents';
import { nameAlone } from '../../syntax/names';
import { JAVASCRIPT_TEMPLATES } from '../templates/language';
import { modifiersOf } from '../templates/modifiers';
import { offsetInOutline, type Skeleton } from '../templates/skeleton';

export interface ExportedReplacement {
  /** The whole `export` statement, which is replaced in place of its declaration. */
  readonly statement: Node;
  /** The template, with `export` before the statements that take the declaration's place. */
  readonly outline: Outline;
}

/** Nothing, if the node is not exported, or if the template can go after the `export` as it is. */
export function keepingExport(
  declaration: Node,
  file: SourceFile,
  outline: Outline,
  skeleton: Skeleton,
): ExportedReplacement | undefined {
  const statement = file.parent(declaration);
  if (
    !statement ||
    childAt(statement, 'declaration') !== declaration ||
    skeleton.kind === 'expression'
  ) {
    return undefined;
  }
  const bringsExport = hasExportInside(declaration, file);
  const { nodes } = skeleton;
  const templateExports = nodes.some((node) => childAt(node, 'declaration') !== undefined);
  const templateDecorates = nodes.some((node) => listAt(node, 'decorators').length > 0);
  if (nodes.length <= 1 && !bringsExport && !templateExports && !templateDecorates) {
    return undefined;
  }

  const template = new FilledStatements(outline, skeleton, file);
  const keywords = statement.type === 'ExportDefaultDeclaration' ? 'export default ' : 'export ';
  const insertions = template
    .successorsOf(declaration)
    .filter((successor) => childAt(successor, 'declaration') === undefined)
    .filter((successor) => !(bringsExport && template.isCopyOf(declaration, successor)))
    .map((successor): Edit => {
      const at = offsetInOutline(modifiersOf(successor, skeleton.file).keywordsStart, skeleton);
      return { start: at, end: at, text: keywords };
    });
  return { statement, outline: withInsertions(outline, insertions) };
}

class FilledStatements {
  constructor(
    private readonly outline: Outline,
    private readonly skeleton: Skeleton,
    private readonly source: SourceFile,
  ) {}

  /**
   * The statements that copy the declaration or declare its names, or else the only declaration.
   */
  successorsOf(declaration: Node): Node[] {
    const oldNames = declaredNames(declaration).map((name) =>
      this.source.slice(nameAlone(name, this.source)),
    );
    const { nodes } = this.skeleton;
    const successors = nodes.filter(
      (statement) =>
        this.isCopyOf(declaration, statement) ||
        this.namesOf(statement).some((name) => oldNames.includes(name)),
    );
    if (successors.length > 0) {
      return successors;
    }
    const declarations = nodes.filter((statement) => declaredNames(statement).length > 0);
    if (declarations.length !== 1) {
      throw new Refusal(
        'this declaration is exported, and it is not clear which statement of the template takes its place. Select the whole export, as with (export name).',
      );
    }
    return declarations;
  }

  /** Whether the statement is a hole for the declaration, with or without modifiers. */
  isCopyOf(declaration: Node, statement: Node): boolean {
    return this.skeleton.holes.some((hole, index) => {
      const value = this.outline.holes[index]?.value;
      const isWholeStatement = hole.modified === statement || hole.padded.start === statement.start;
      return isWholeStatement && nodesIn(value)[0] === declaration;
    });
  }

  private namesOf(statement: Node): string[] {
    const { file, holes } = this.skeleton;
    return declaredNames(statement).map((declared) => {
      const name = nameAlone(declared, file);
      const holeIndex = holes.findIndex((hole) => contains(hole, name));
      const value = this.outline.holes[holeIndex]?.value;
      const spelled = value ? sourceOf(JAVASCRIPT_TEMPLATES, value, this.source) : file.slice(name);
      // A captured name may bring its type along.
      return spelled.replace(/[\s:!].*/s, '');
    });
  }
}
