import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { visitorKeys } from '@typescript-eslint/visitor-keys';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The compiler checks a comparison or a typed set of node types, and cannot check a pattern. */
const PATTERNS_OVER_NODE_TYPES = [
  'CallExpression[callee.property.name=/^(test|exec)$/] > MemberExpression.arguments[property.name="type"]',
  'CallExpression[callee.property.name=/^(test|exec)$/] > ChainExpression.arguments > [property.name="type"]',
  'CallExpression[callee.property.name=/^(test|exec)$/] > LogicalExpression.arguments > ChainExpression > [property.name="type"]',
  'CallExpression[callee.property.name=/^(startsWith|endsWith|match)$/][callee.object.property.name="type"]',
].map((selector) => ({ selector, message: 'Test a node type with ===, a switch or a typed set.' }));

const JAVASCRIPT_NODE_NAME = `/^(${Object.keys(visitorKeys).join('|')})$/`;
const NAMES_OF_JAVASCRIPT_NODES = {
  selector: `Literal[value=${JAVASCRIPT_NODE_NAME}], Property > Identifier.key[name=${JAVASCRIPT_NODE_NAME}]`,
  message: 'The core names no JavaScript node. Ask the language.',
};

// Which folder may import which is checked by .dependency-cruiser.js.
export default defineConfig(
  { ignores: ['dist', 'coverage', '__testfixtures__', 'examples'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { curly: 'error', 'no-nested-ternary': 'error' },
  },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts', 'transforms/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidOperator: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'no-restricted-syntax': ['error', ...PATTERNS_OVER_NODE_TYPES],
      // Prettier does not wrap comments.
      'max-len': ['error', { code: 1000, comments: 100, ignorePattern: 'eslint-disable' }],
    },
  },
  {
    files: ['src/core/**/*.ts'],
    rules: {
      'no-restricted-syntax': ['error', ...PATTERNS_OVER_NODE_TYPES, NAMES_OF_JAVASCRIPT_NODES],
    },
  },
);
