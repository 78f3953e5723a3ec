import type { ParserOptions, ParserPlugin } from '@babel/parser';
import { isStackOverflow, messageOf } from '../../../core/text/error';
import type { Comment } from '../../../core/tree/nodes';
import type { Fault, ParseResult, Strictness } from '../../../core/tree/parse-result';
import { babelParser } from '../packages';
import { isTypeScript, type Dialect, type Syntax } from '../syntax/dialect';
import type { Program } from '../syntax/estree';
import { normalise } from './normalise';
import { tagLookalikes } from './tag-lookalikes';

export const TOO_DEEP = 'the code is nested too deeply to parse';

const SYNTAX_PLUGINS: Record<Syntax, ParserPlugin[]> = {
  js: ['jsx'],
  flow: ['jsx', ['flow', { all: true }]],
  ts: ['typescript'],
  tsx: ['jsx', 'typescript'],
  dts: [['typescript', { dts: true }]],
};

const COMMON_PLUGINS: ParserPlugin[] = [
  ['estree', { classFeatures: true }],
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'exportDefaultFrom',
  'sourcePhaseImports',
];

/** Early errors that leave no doubt about the tree. oxc reports them only when asked, and the two must agree. */
const EARLY_ERROR =
  /^(VarRedeclaration|ParamDupe|Duplicate|ModuleExportUndefined|Strict|IllegalBreakContinue|LabelRedeclaration|InvalidPrivateFieldResolution|UnexpectedSuper|SuperNotAllowed|UnexpectedNewTarget|DeletePrivateField|UnexpectedImportExport|SloppyFunction|UnexpectedReservedWord|UnsupportedParameterDecorator|NonAbstractClassHasAbstractMethod|OverrideNotInSubClass)/;

interface BabelError {
  readonly reasonCode?: string;
  readonly pos?: number;
}

export function parseWithBabel(
  text: string,
  dialect: Dialect,
  strictness: Strictness,
): ParseResult<Program> {
  const tree = attempt(text, dialect, strictness, 'decorators');
  if (tree.faults.length === 0 || !text.includes('@')) {
    return tree;
  }
  const legacy = attempt(text, dialect, strictness, 'decorators-legacy');
  return legacy.program && (!tree.program || legacy.faults.length < tree.faults.length)
    ? legacy
    : tree;
}

function attempt(
  text: string,
  dialect: Dialect,
  strictness: Strictness,
  decorators: ParserPlugin,
): ParseResult<Program> {
  const options: ParserOptions = {
    sourceType: dialect.sourceType === 'commonjs' ? 'script' : dialect.sourceType,
    plugins: [...SYNTAX_PLUGINS[dialect.syntax], ...COMMON_PLUGINS, decorators],
    allowReturnOutsideFunction: dialect.sourceType !== 'module',
    attachComment: false,
    createImportExpressions: true,
    errorRecovery: true,
  };
  try {
    const file = babelParser().parse(text, options);
    const errors = (file.errors ?? []).filter(
      (error) => strictness === 'all' || !EARLY_ERROR.test(error.reasonCode),
    );
    const comments = (file.comments ?? []).map(({ type, value, start = 0, end = 0 }): Comment => ({
      type: type === 'CommentLine' ? 'Line' : 'Block',
      value,
      start,
      end,
    }));
    const program = normalise(file.program, text, isTypeScript(dialect.syntax));
    const overlooked =
      dialect.syntax === 'tsx' && strictness === 'all' ? tagLookalikes(program, text) : [];
    return { program, comments, faults: [...errors.map(faultOf), ...overlooked] };
  } catch (error) {
    const fault = isStackOverflow(error)
      ? { message: TOO_DEEP, offsets: [] }
      : faultOf(error as BabelError);
    return { program: undefined, comments: [], faults: [fault] };
  }
}

function faultOf(error: BabelError): Fault {
  return {
    message: messageOf(error).replace(/\.? \(\d+:\d+\)$/, ''),
    offsets: error.pos === undefined ? [] : [error.pos],
  };
}
