// Files that hold code but are not parsed, as Astro, MDX and a server's templates. They are searched as text.
import { extensionOf } from '../../core/text/paths';
import { isServerTemplate } from '../../languages/javascript/markup/server-templates';
import { wordPattern } from '../../languages/javascript/syntax/names';
import type { Problem } from '../workspace/problem';
import { remarkAt } from './project';
import type { RenamedExport } from './renamed-export';

const TEMPLATE_EXTENSION = /^(astro|mdx|htm|xhtml)$/;
const IMPORT = /\b(?:import|export)\s([^"';]*?)\bfrom\s*["']([^"'\n]+)["']/g;

export const isTemplate = (file: string): boolean =>
  isServerTemplate(file) || TEMPLATE_EXTENSION.test(extensionOf(file));

export function importsInTemplates(exposure: RenamedExport): Problem[] {
  const { name, project, modules } = exposure;
  const word = wordPattern(name);
  return project.gather(modules.length > 0 ? project.templates() : [], (template) => {
    const { realPath, text } = template;
    if (!word.test(text)) {
      return [];
    }
    return [...text.matchAll(IMPORT)].flatMap(({ 1: names = '', 2: source = '', index }) => {
      if (!word.test(names) && !names.includes('*')) {
        return [];
      }
      const module = { source, path: [] };
      const file = project.graph.resolve(realPath, module);
      const mayBeOurs =
        file === undefined
          ? exposure.mayBeLocal(realPath, source)
          : exposure.isExportOf(realPath, module) || exposure.mayBeBuild(file, realPath, source);
      const message = `this kind of file is not parsed, and it may import the ${name} that is renamed`;
      return mayBeOurs ? [remarkAt({ source: template, start: index }, message)] : [];
    });
  });
}
