export {
  isServerTemplate,
  templateTagsOf,
  type TagKind,
  type TemplateTag,
} from '../source/server-templates';
