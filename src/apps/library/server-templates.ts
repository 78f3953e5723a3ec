export {
  isServerTemplate,
  templateTagsOf,
  type TagKind,
  type TemplateTag,
} from '../../languages/javascript/markup/server-templates';
