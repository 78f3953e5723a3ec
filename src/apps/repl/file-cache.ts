// The REPL's files. Each is parsed once, and read again when it changes.
import fs from 'node:fs';
import type { Language } from '../../core/language';
import { entryOf, lazy } from '../../core/text/lazy';
import { relativePathOf } from '../../core/text/paths';
import { NO_LINKS } from '../../languages/javascript/modules/links';
import type { ParserName } from '../../languages/javascript/syntax/dialect';
import { type Project, ProjectFile } from '../../project/refactor/project';
import { isUnparsedTemplate } from '../../project/refactor/unparsed-templates';
import type { Limits } from '../../project/runner/job';
import { decode } from '../../project/workspace/encoding';
import { chooseFiles, type FileChoice } from '../../project/workspace/files';
import { languageNamed, languageOf } from '../../project/workspace/languages';
import { stampOf } from '../../project/workspace/modules/disk-graph';
import { ModuleGraph } from '../../project/workspace/modules/graph';
import { readImportsAs } from '../../project/workspace/modules/imported-text';
import type { Problem } from '../../project/workspace/problem';
import { readSource } from '../../project/workspace/read';
import { causeOf } from '../../project/workspace/system-errors';
import { gather, type GatherLimits, isHeapFull } from './gather';

export interface FileCacheOptions extends FileChoice, Limits, GatherLimits {
  /** The name of the REPL's language. */
  readonly language: string;
  readonly parser?: ParserName | undefined;
  readonly encoding?: string | undefined;
}

export class FileCache {
  private readonly cache = new Map<string, { stamp: string; source: ProjectFile }>();

  private readonly language: Language;

  constructor(private readonly options: FileCacheOptions) {
    this.language = languageNamed(options.language);
    readImportsAs(options.encoding);
  }

  /** The files as they are now, for one input. */
  snapshot(report: (problem: Problem) => void): Project {
    const opened = new Map<string, ProjectFile | undefined>();
    const open = (file: string, onProblem?: (problem: Problem) => void): ProjectFile | undefined =>
      entryOf(opened, file, () => this.read(file, onProblem));
    const openQuietly = (choice: FileChoice): ProjectFile[] =>
      chooseFiles(choice).files.flatMap((file) => open(file) ?? []);
    const sources = lazy(() => {
      const { files, problems } = chooseFiles(this.options);
      problems.forEach(report);
      return files.flatMap((file) => open(file, report) ?? []);
    });
    const others = lazy(() => {
      const chosen = new Set(sources().map(({ realPath }) => realPath));
      return openQuietly({ paths: ['.'] }).filter(({ realPath }) => !chosen.has(realPath));
    });
    return {
      language: this.language,
      sources,
      others,
      templates: lazy(() => openQuietly({ paths: ['.'], takes: isUnparsedTemplate })),
      open: (file) => open(file),
      graph: new ModuleGraph((file) => open(file)?.links() ?? NO_LINKS),
      gather: (some, visit) => gather(some, visit, this.options, report),
    };
  }

  /** Parses what the budget has room for, so that later queries only have to match. */
  preload(sources: readonly ProjectFile[]): void {
    const parse = (source: ProjectFile): never[] => {
      if (!isHeapFull()) {
        for (const { file } of source.document().scripts()) {
          file();
        }
      }
      return [];
    };
    // A file's syntax errors are reported when a query needs it, as `find` does.
    gather(sources, parse, this.options, () => undefined);
  }

  private read(
    file: string,
    report: ((problem: Problem) => void) | undefined,
  ): ProjectFile | undefined {
    try {
      const realPath = fs.realpathSync.native(file);
      const stamp = stampOf(file);
      const known = this.cache.get(realPath);
      if (known?.stamp === stamp) {
        return known.source;
      }
      const bytes = readSource(file, this.options.maxFileSize);
      const language = languageOf(file, this.language);
      const { text, encoding } = decode(bytes, { file, language, named: this.options.encoding });
      known?.source.dropTree();
      const source = new ProjectFile(
        relativePathOf(file),
        realPath,
        text,
        encoding,
        this.options.parser,
        language,
      );
      this.cache.set(realPath, { stamp, source });
      return source;
    } catch (error) {
      report?.({ file, message: causeOf(error) });
      return undefined;
    }
  }
}
