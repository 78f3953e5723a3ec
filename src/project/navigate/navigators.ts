// What the REPL's steps ask about the code of each language.
import type { Grammar } from '../../core/grammar/syntax/grammar';
import type { Language } from '../../core/language';
import { childAt, listAt, type Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { isCall, isName } from '../../languages/javascript/syntax/kinds';
import { listOf } from '../../languages/javascript/syntax/lists';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import { PYTHON_GRAMMAR } from '../../languages/python/grammar';
import { PYTHON_ARGUMENTS } from '../../languages/python/selectors/lists';
import { RUST_GRAMMAR } from '../../languages/rust/grammar';
import { RUST_ARGUMENTS } from '../../languages/rust/selectors/lists';
import { isRustType } from '../../languages/rust/syntax/nodes';
import { DefinitionFinder, type NameFollower } from '../refactor/definitions';
import { mainName } from '../refactor/names';
import type { Code, Project } from '../refactor/project';
import { firstFound } from './follower';
import { PythonFollower } from './python';
import { RustFollower } from './rust';

export interface Navigator {
  readonly isName: (node: Node) => boolean;
  readonly isCall: (node: Node) => boolean;
  readonly argumentsOf: (call: Node) => readonly Node[];
  /** The call that a node is, or that it is the callee or the called name of. */
  readonly callOf: (node: Node, file: SourceFile) => Node | undefined;
  /** The name that a larger node goes by. */
  readonly mainName: (code: Code) => Code | undefined;
  readonly followerFor: (project: Project) => NameFollower;
}

const JAVASCRIPT_NAVIGATOR: Navigator = {
  isName,
  isCall,
  argumentsOf: (call) => listOf(call, 'arg').items,
  callOf(node, file) {
    const uncast = withoutCasts(node);
    if (isCall(uncast)) {
      return uncast;
    }
    const seat = file.seatOf(node);
    const calleeSeat = seat?.key === 'property' ? file.seatOf(seat.parent) : seat;
    return calleeSeat?.key === 'callee' ? calleeSeat.parent : undefined;
  },
  mainName,
  followerFor: (project) => new DefinitionFinder(project),
};

/**
 * `namingKeys` are the fields that lead from a node towards its name. The first that it has counts.
 */
function navigatorOf(
  grammar: Grammar,
  namingKeys: readonly string[],
  own: Pick<Navigator, 'isCall' | 'argumentsOf' | 'followerFor'>,
): Navigator {
  const partWithName = (node: Node): Node | undefined =>
    grammar.expressionOf(node) ??
    firstFound(namingKeys, (key) => childAt(node, key) ?? listAt(node, key)[0] ?? undefined);
  return {
    ...own,
    isName: (node) => grammar.nameOf(node) !== undefined && !grammar.isToken(node),
    callOf(node, file) {
      let part = node;
      for (let parent = file.parent(part); !own.isCall(part); parent = file.parent(part)) {
        if (!parent || partWithName(parent) !== part) {
          return undefined;
        }
        part = parent;
      }
      return part;
    },
    mainName(code) {
      let node: Node | undefined = code.node;
      while (node && grammar.nameOf(node) === undefined) {
        node = partWithName(node);
      }
      return node && { ...code, node };
    },
  };
}

const NAVIGATORS: Partial<Record<string, Navigator>> = {
  python: navigatorOf(
    PYTHON_GRAMMAR,
    ['func', 'attr', 'asname', 'name', 'arg', 'target', 'targets'],
    {
      isCall: ({ type }) => type === 'Call',
      argumentsOf: (call) => PYTHON_ARGUMENTS.listOn(call).items,
      followerFor: (project) => new PythonFollower(project),
    },
  ),
  rust: navigatorOf(
    RUST_GRAMMAR,
    ['function', 'macro', 'field', 'alias', 'name', 'pattern', 'of_type'],
    {
      isCall: isRustType('call_expression', 'macro_invocation'),
      argumentsOf: (call) => RUST_ARGUMENTS.listOn(call).items,
      followerFor: (project) => new RustFollower(project),
    },
  ),
};

export function navigatorFor({ name }: Language): Navigator {
  return NAVIGATORS[name] ?? JAVASCRIPT_NAVIGATOR;
}
