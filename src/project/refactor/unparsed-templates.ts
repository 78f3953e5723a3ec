// Files that hold code but are not parsed, such as Astro, MDX and a server's templates. They are
// searched as text.
import { extensionOf } from '../../core/text/paths';
import { wordPattern } from '../../core/text/scanning';
import { isServerTemplate } from '../../languages/javascript/markup/server-templates';
import type { Problem } from '../workspace/problem';
import { remarkAt } from './project';
import type { RenamedExport } from './renamed-export';

const TEMPLATE_EXTENSION = /^(astro|mdx|htm|xhtml)$/;
const IMPORT = /\b(?:import|export)\s([^"';]*?)\bfrom\s*["']([^"'\n]+)["']/g;

export function isUnparsedTemplate(file: string): boolean {
  return isServerTemplate(file) || TEMPLATE_EXTENSION.test(extensionOf(file));
}

/** Lists the imports in templates that may take the renamed export. */
export function importsInTemplates(renamed: RenamedExport): Problem[] {
  const { name, project, modules } = renamed;
  if (modules.length === 0) {
    return [];
  }
  const word = wordPattern(name);
  const message = `this kind of file is not parsed, and it may import the ${name} that is renamed`;
  return project.gather(project.templates(), (template) => {
    if (!word.test(template.text)) {
      return [];
    }
    const imports = [...template.text.matchAll(IMPORT)].filter(([, names = '', specifier = '']) => {
      const mayTakeName = word.test(names) || names.includes('*');
      return mayTakeName && mayHaveExport(template.realPath, specifier, renamed);
    });
    return imports.map(({ index }) => remarkAt({ source: template, start: index }, message));
  });
}

function mayHaveExport(importer: string, specifier: string, renamed: RenamedExport): boolean {
  const module = { source: specifier, path: [] };
  const file = renamed.project.graph.resolve(importer, module);
  if (file === undefined) {
    return renamed.mayBeLocal(importer, specifier);
  }
  return renamed.isExportOf(importer, module) || renamed.mayBeBuild(file, importer, specifier);
}
