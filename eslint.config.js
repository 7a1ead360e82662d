import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const SOURCE = ['*.ts', 'matchers/**/*.ts', 'src/**/*.ts', 'types/**/*.ts'];

export default defineConfig(
  { ignores: ['dist', 'coverage', '.cache', 'test/**/fixtures'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { curly: ['error', 'multi-line'] } },
  {
    files: SOURCE,
    ignores: ['vitest.config.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: 'tsconfig.json' } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // Declaration merging is made of interfaces that only extend others.
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'always' }],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'BinaryExpression[operator="instanceof"]',
          message: "Jest runs tests in another realm: use the checks in core's kinds.ts.",
        },
      ],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '/core/(?!(?:index|runner/[\\w-]+)\\.js$)', message: 'Import core/index.js.' },
          ],
        },
      ],
    },
  },
  {
    // These repeat the runners' own type parameters, which merging demands.
    files: ['types/**/*.ts'],
    rules: {
      '@typescript-eslint/no-empty-object-type': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': 'off',
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
