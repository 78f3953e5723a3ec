// Which nodes have to keep their shape when slots are filled.
import { contains, type Range } from '../../text/range';
import { listAt, type Node } from '../../tree/nodes';
import { SourceFile, wholeOf } from '../../tree/source-file';
import type { Slot, Target } from '../plan/model';
import { replacedNodes } from '../plan/slots';
import type { EditSyntax } from '../syntax';
import type { ClaimRules } from './claims';

/** The nodes of a template below `root` that are not holes. */
export function ownNodesOf(
  rules: ClaimRules,
  root: Node,
  slots: readonly Slot[],
  { shape }: SourceFile,
): Node[] {
  const givesWay = ({ fill, isSpliced }: Slot): boolean => typeof fill !== 'string' && !isSpliced;
  const holes = new Set(slots.filter(givesWay).map(({ node }) => node));
  const nodes: Node[] = [];
  shape.walk(root, (node) => {
    if (holes.has(node)) {
      return false;
    }
    if (node !== root && !rules.mayCollapse(node)) {
      nodes.push(node);
    }
    return true;
  });
  return nodes;
}

/**
 * The code round the targets in a range: all up to each one's statement, and the two beside that.
 */
export class CodeRoundTargets {
  private readonly nodes = new Set<Node>();
  private readonly climbed = new Set<Node>();

  /** `root` is the node that the range is, unless the range is the whole file. */
  constructor(
    private readonly syntax: EditSyntax,
    private readonly rules: ClaimRules,
    private readonly file: SourceFile,
    private readonly range: Range,
    private readonly root: Node | undefined,
  ) {}

  of(targets: readonly Target[]): Node[] {
    const { rules, file } = this;
    for (const target of targets) {
      if (target.node.type !== 'Text' && !target.isRaw) {
        this.addOperands(target.node);
        this.climbFrom(target);
      }
    }
    const filledWithCode = targets.filter(({ fill }) => typeof fill !== 'string');
    const replaced = new Set(filledWithCode.flatMap(replacedNodes));
    const keepsShape = (node: Node): boolean =>
      !replaced.has(node) && !rules.mayCollapse(node) && !rules.holdsTextOfParent(node, file);
    return [...this.nodes].filter(keepsShape);
  }

  /** A new operator must keep the operands of the old one. */
  private addOperands(node: Node): void {
    if (node.type !== 'Word') {
      return;
    }
    for (const operand of this.file.shape.childrenOf(this.file.parent(node) ?? node)) {
      this.nodes.add(operand);
    }
  }

  private climbFrom(target: Target): void {
    const { file } = this;
    const replaced = replacedNodes(target);
    const first = replaced[0] && wholeOf(replaced[0]);
    const shorthand = first && this.rules.shorthandPartner(first, file);
    for (let node = first; node && this.isYetToClimb(node); node = file.parent(node)) {
      this.climbed.add(node);
      // A shorthand is spelled out, so a node that starts or ends with it gets another range.
      const isClearOfShorthand =
        !shorthand || (node.start < shorthand.start && node.end > shorthand.end);
      if (node === first || isClearOfShorthand) {
        this.nodes.add(node);
      }
      const seat = this.syntax.isStatement(node) ? file.seatOf(node) : undefined;
      if (seat?.index !== undefined) {
        const statements = listAt(seat.parent, seat.key);
        const count = node === first ? replaced.length : 1;
        this.addIfInRange(statements[seat.index - 1]);
        this.addIfInRange(statements[seat.index + count]);
        return;
      }
    }
  }

  private isYetToClimb(node: Node): boolean {
    return node !== this.root && !this.climbed.has(node) && contains(this.range, node);
  }

  private addIfInRange(node: Node | null | undefined): void {
    if (node && contains(this.range, node)) {
      this.nodes.add(node);
    }
  }
}
