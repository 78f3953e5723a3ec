// Which files a server fills in before a browser sees them, and where their tags are.
import { extensionOf } from '../../../core/text/paths';
import { isPage } from './embedded';
import { FREEMARKER, GO, HANDLEBARS, JINJA } from './templates/braces';
import { ASP, EJS, ERB, JSP } from './templates/percent';
import { BLADE, PHP, SMARTY } from './templates/php';
import { razorTags } from './templates/razor';
import { finderFor, type TagFinder, type TemplateTag } from './templates/tags';

const TEMPLATE_LANGUAGES: readonly (readonly [
  extensions: readonly string[],
  findTags: TagFinder,
])[] = [
  [['php', 'phtml', 'ctp'], finderFor(PHP)],
  [['tpl'], finderFor(PHP, ...SMARTY)],
  [['erb', 'rhtml', 'eex'], finderFor(...ERB)],
  [['ejs'], finderFor(...EJS)],
  [['asp', 'aspx', 'ascx'], finderFor(...ASP)],
  [['jsp', 'jspf', 'gsp'], finderFor(...JSP)],
  [['twig', 'jinja', 'jinja2', 'j2', 'djhtml', 'njk', 'liquid'], finderFor(...JINJA)],
  [['hbs', 'handlebars', 'mustache'], finderFor(...HANDLEBARS)],
  [['gohtml'], finderFor(...GO)],
  [['ftl', 'ftlh'], finderFor(...FREEMARKER)],
  [['cshtml', 'razor'], razorTags],
];

const FINDERS: ReadonlyMap<string, TagFinder> = new Map(
  TEMPLATE_LANGUAGES.flatMap(([extensions, findTags]) =>
    extensions.map((extension) => [extension, findTags] as const),
  ),
);
const findBladeTags = finderFor(...BLADE);
/** The name of a page does not say which server fills it in, if any. */
const findTagsOfPage = finderFor(...JINJA, ...EJS, PHP);

/** Whether the file's name says that it is a server template, as Django's `.html` does not. */
export function isServerTemplate(path: string): boolean {
  return FINDERS.has(extensionOf(path));
}

/**
 * The tags of a server template, in source order. In an HTML page, all counts that looks like a tag
 * of Jinja, EJS or PHP.
 */
export function templateTagsOf(path: string, text: string): TemplateTag[] {
  if (isPage(path)) {
    return findTagsOfPage(text);
  }
  const findTags = /\.blade\.php$/i.test(path) ? findBladeTags : FINDERS.get(extensionOf(path));
  return findTags?.(text) ?? [];
}
