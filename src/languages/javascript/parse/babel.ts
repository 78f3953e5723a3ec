import type { ParserOptions, ParserPlugin } from '@babel/parser';
import type { Comment as BabelComment } from '@babel/types';
import { isStackOverflow, messageOf } from '../../../core/text/error';
import type { Comment } from '../../../core/tree/nodes';
import {
  type Fault,
  type ParseResult,
  type Strictness,
  TOO_DEEP,
} from '../../../core/tree/parse-result';
import { babelParser } from '../packages';
import { type Dialect, isTypeScript, type Syntax } from '../syntax/dialect';
import type { Program } from '../syntax/estree';
import { normalise } from './normalise';
import { tagLookalikes } from './tag-lookalikes';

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

/**
 * How the codes start of the errors that leave no doubt about the tree. oxc reports these only when
 * asked, and the two parsers must agree.
 */
const EARLY_ERRORS: readonly string[] = [
  'DeletePrivateField',
  'Duplicate',
  'IllegalBreakContinue',
  'InvalidPrivateFieldResolution',
  'LabelRedeclaration',
  'ModuleExportUndefined',
  'NonAbstractClassHasAbstractMethod',
  'OverrideNotInSubClass',
  'ParamDupe',
  'SloppyFunction',
  'Strict',
  'SuperNotAllowed',
  'UnexpectedImportExport',
  'UnexpectedNewTarget',
  'UnexpectedReservedWord',
  'UnexpectedSuper',
  'UnsupportedParameterDecorator',
  'VarRedeclaration',
];

interface BabelError {
  readonly reasonCode?: string;
  readonly pos?: number;
}

export function parseWithBabel(
  text: string,
  dialect: Dialect,
  strictness: Strictness,
): ParseResult<Program> {
  const standard = parseWithDecorators(text, dialect, strictness, 'decorators');
  if (standard.faults.length === 0 || !text.includes('@')) {
    return standard;
  }
  // Babel reads only one of the two proposals for decorators at a time.
  const legacy = parseWithDecorators(text, dialect, strictness, 'decorators-legacy');
  if (!legacy.program) {
    return standard;
  }
  const isLegacyBetter = !standard.program || legacy.faults.length < standard.faults.length;
  return isLegacyBetter ? legacy : standard;
}

function parseWithDecorators(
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
    const errors = (file.errors ?? []).filter((error) => strictness === 'all' || !isEarly(error));
    const comments = (file.comments ?? []).map(commentOf);
    const program = normalise(file.program, text, isTypeScript(dialect.syntax));
    const faults = errors.map(faultOf);
    if (dialect.syntax === 'tsx' && strictness === 'all') {
      faults.push(...tagLookalikes(program, text));
    }
    return { program, comments, faults };
  } catch (error) {
    const fault = isStackOverflow(error)
      ? { message: TOO_DEEP, offsets: [] }
      : faultOf(error as BabelError);
    return { program: undefined, comments: [], faults: [fault] };
  }
}

function isEarly({ reasonCode = '' }: BabelError): boolean {
  return EARLY_ERRORS.some((start) => reasonCode.startsWith(start));
}

function commentOf({ type, value, start = 0, end = 0 }: BabelComment): Comment {
  return { type: type === 'CommentLine' ? 'Line' : 'Block', value, start, end };
}

function faultOf(error: BabelError): Fault {
  const withoutPosition = messageOf(error).replace(/\.? \(\d+:\d+\)$/, '');
  return { message: withoutPosition, offsets: error.pos === undefined ? [] : [error.pos] };
}
