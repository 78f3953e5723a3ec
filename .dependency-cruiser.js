// Which folder may import which. Imports of types count too. See docs/architecture.md.

/** Each folder may import only those that come before it in its list. */
const ORDERS = {
  src: ['core', 'languages', 'project', 'apps'],
  'src/core': ['text', 'sexp', 'tree', 'query', 'template', 'edit', 'rules', 'grammar'],
  'src/core/grammar': ['syntax', 'selectors', 'editing'],
  'src/core/edit': ['plan', 'render', 'verify'],
  'src/languages/javascript': [
    'syntax',
    'punctuation',
    'parse',
    'markup',
    'scopes',
    'modules',
    'selectors',
    'imports',
    'edit',
  ],
  'src/languages/javascript/edit': ['templates', 'plan', 'render', 'markup', 'meaning'],
  'src/languages/python': ['syntax', 'parse', 'scopes', 'selectors', 'edit'],
  'src/languages/rust': ['syntax', 'parse', 'scopes', 'selectors', 'edit'],
  'transforms/ajax-to-fetch': ['code', 'calls', 'helper', 'hooks', 'write', 'run'],
  'src/project': ['workspace', 'runner', 'report', 'refactor', 'navigate'],
};

function rulesForOrder(parent, folders) {
  return folders.slice(0, -1).map((folder, index) => ({
    name: `${folder}-imports-only-earlier-folders`,
    from: { path: `^${parent}/${folder}/` },
    to: { path: `^${parent}/(${folders.slice(index + 1).join('|')})/` },
  }));
}

const RULES = [
  ...Object.entries(ORDERS).flatMap(([parent, folders]) => rulesForOrder(parent, folders)),
  { name: 'no-cycle', from: {}, to: { circular: true } },
  {
    name: 'a-language-imports-no-other',
    from: { path: '^src/languages/([^/]+)/' },
    to: { path: '^src/languages/', pathNot: '^src/languages/$1/' },
  },
  {
    name: 'an-app-imports-only-the-index-of-another',
    from: { path: '^src/apps/([^/]+)/' },
    to: { path: '^src/apps/', pathNot: ['^src/apps/$1/', '^src/apps/[^/]+/index\\.ts$'] },
  },
  {
    name: 'a-transform-imports-only-the-library',
    from: { path: '^transforms/' },
    to: { path: '^src/', pathNot: '^src/index\\.ts$' },
  },
  {
    name: 'the-core-is-pure',
    from: { path: '^src/core/' },
    to: { dependencyTypes: ['core'], pathNot: '^(node:)?path$' },
  },
];

module.exports = {
  forbidden: RULES.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: 'node_modules',
    tsPreCompilationDeps: true,
    exclude: '^dist/|node_modules',
  },
};
