// What a replacement is made of. A file and a template are both origins: text with a tree, and slots to fill.
import type { List } from '../../query/list';
import type { Range } from '../../text/range';
import type { Comment, Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Target } from './model';

/** A range of an origin that gives way to something else: a match in a file, or a hole in a template. */
export interface Slot extends Range {
  /** The node that is replaced. For text, the string, name or comment that holds it. */
  readonly node: Node;
  readonly fill: string | ((origin: SlottedText) => Filling);
  /** Its text is the file's name for an import, and counts as the template's own code. */
  readonly isAlias?: boolean;
  /** Its filling is stretches of text that together make one node, and are written with nothing between them. */
  readonly isSpliced?: boolean;
  /** For a spliced slot whose node turns into another kind: the captured node whose kind it takes. */
  readonly takesKindOf?: Node | undefined;
  /** Which separator a deleted item takes. */
  readonly side?: 'auto' | 'left' | 'right';
}

export interface SlottedText {
  readonly file: SourceFile;
  /** In source order, outer before inner. */
  readonly slots: readonly Slot[];
  /** The file that is being edited, with its targets as slots. */
  readonly source: Pick<SlottedText, 'file' | 'slots'>;
  /** The target whose replacement this is part of; none for the file itself. */
  readonly target: Target | undefined;
  readonly outer: SlottedText | undefined;
  /** The targets whose templates have been asked for so far. All origins of one rendering share it. */
  readonly filled: Set<Target>;
}

/** One node to write. Its range may take in parentheses that are to stay. */
export interface CodePart {
  readonly kind: 'item';
  readonly origin: SlottedText;
  readonly node: Node;
  readonly range: Range;
  /** Written with no parentheses and no checks. */
  readonly isRaw?: boolean | undefined;
}

/** What stood between two neighbouring items. */
export interface Gap {
  readonly kind: 'gap';
  readonly origin: SlottedText;
  readonly range: Range;
  readonly separator: Separator | undefined;
  /** Where the first of the neighbours starts. Its line has the indentation that the gap's is measured from. */
  readonly listStart: number;
}

export interface CommentPart {
  readonly kind: 'comment';
  readonly origin: SlottedText;
  readonly comment: Comment;
  readonly side: 'before' | 'after';
}

export type FillingPart = CodePart | Gap | CommentPart;

export interface Filling {
  readonly pieces: readonly FillingPart[];
  /** Set where the pieces are a captured run. */
  readonly run?: CarriedRun | undefined;
}

export interface CarriedRun {
  readonly origin: SlottedText;
  readonly list: List | undefined;
  readonly nodes: readonly Node[];
  /** Set where the run is copied as one stretch, with all that is in and round it. */
  readonly filled: FilledBrackets | undefined;
}

export interface FilledBrackets extends Range {
  /** The range of the template that it takes the place of. */
  readonly replaces: Range;
}

/** What keeps the items of a list apart. Statements and members each end themselves. */
export type Separator = 'comma' | 'statement' | 'member' | 'space' | 'child' | 'bar' | 'ampersand';

const SEPARATORS: Partial<Record<string, Separator>> = {
  'Program.body': 'statement',
  'BlockStatement.body': 'statement',
  'StaticBlock.body': 'statement',
  'TSModuleBlock.body': 'statement',
  'SwitchCase.consequent': 'statement',
  'ClassBody.body': 'member',
  'TSInterfaceBody.body': 'member',
  'TSTypeLiteral.members': 'member',
  'SwitchStatement.cases': 'member',
  'JSXOpeningElement.attributes': 'space',
  'SequenceExpression.expressions': 'comma',
  'TSUnionType.types': 'bar',
  'UnionTypeAnnotation.types': 'bar',
  'TSIntersectionType.types': 'ampersand',
  'IntersectionTypeAnnotation.types': 'ampersand',
  decorators: 'space',
  children: 'child',
  ...Object.fromEntries(
    [
      'arguments',
      'elements',
      'properties',
      'params',
      'specifiers',
      'declarations',
      'members',
      'attributes',
      'elementTypes',
      'implements',
      'extends',
      'mixins',
    ].map((key) => [key, 'comma']),
  ),
};

export function separatorOf(parent: Node, key: string): Separator | undefined {
  return SEPARATORS[`${parent.type}.${key}`] ?? SEPARATORS[key];
}

export function isTemplate({ file, source }: SlottedText): boolean {
  return file !== source.file;
}

export function itemsOf({ pieces }: Filling): CodePart[] {
  return pieces.filter((piece) => piece.kind === 'item');
}

/** The origin for text that is written inside `outer`. */
export function within(
  outer: SlottedText,
  { file, slots }: SlottedText['source'],
  target: Target | undefined = outer.target,
): SlottedText {
  return { file, slots, source: outer.source, target, outer, filled: outer.filled };
}

/** The fill of a deleted item or an empty run. */
export const nothing = (): Filling => ({ pieces: [] });
