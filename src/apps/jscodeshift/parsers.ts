// jscodeshift's five parsers, and which of them reads a file.
import { extensionOf } from '../../core/text/paths';
import { parse as parseFlow } from './flow';
import { getParser } from './packages';
import { treeOf } from './tree-of';
import type { TransformParser } from './types';

export const PARSER_NAMES: readonly string[] = ['babel', 'babylon', 'flow', 'ts', 'tsx'];

const FLOW_PROPOSALS = [
  'class_instance_fields',
  'class_static_fields',
  'decorators',
  'export_star_as',
  'nullish_coalescing',
  'optional_chaining',
];

const FLOW_SWITCHES = [
  'enums',
  'tokens',
  'types',
  ...FLOW_PROPOSALS.map((name) => `esproposal_${name}`),
];
const FLOW_DEFAULTS = Object.fromEntries(FLOW_SWITCHES.map((name) => [name, true]));

export function parserNamed(name: string, config?: object): TransformParser {
  // jscodeshift would take whichever flow-parser is installed beside it, and most versions break
  // published transforms.
  if (name === 'flow') {
    return { parse: (code) => parseFlow(code, config ?? FLOW_DEFAULTS) };
  }
  return getParser()(name, config);
}

function parserByExtension(path: string, source: string): TransformParser | undefined {
  const extension = extensionOf(path);
  if (/^([mc]?ts|tsx)$/.test(extension)) {
    return parserNamed(extension === 'tsx' ? 'tsx' : 'ts');
  }
  const names = /@flow\b/.test(source) ? ['flow', 'babylon'] : ['babylon', 'flow'];
  return names.map((name) => parserNamed(name)).find((parser) => treeOf(source, parser));
}

/**
 * The parser for one file, where none is named. It changes over at the first failure that is the
 * file's doing. So a file that the standard parser reads is parsed once, and no transform is called
 * twice.
 */
export function defaultParser(path: string, source: string): TransformParser {
  const standard = parserNamed('babel');
  let chosen: TransformParser | undefined;
  return {
    parse(code) {
      if (chosen) {
        return chosen.parse(code);
      }
      try {
        return standard.parse(code);
      } catch {
        // The transform may have asked for the tree of some other text than the file's.
        const isFileToBlame = !treeOf(source, standard);
        const better = isFileToBlame ? parserByExtension(path, source) : undefined;
        chosen = better ?? standard;
        return chosen.parse(code);
      }
    },
  };
}
