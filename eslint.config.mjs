import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist/', 'coverage/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['test/cases/**'],
    languageOptions: {
      globals: { acf: false, elementorFrontend: false, gform: false, window: false, wp: false },
    },
    // A fault often leaves something unused.
    rules: { '@typescript-eslint/no-unused-vars': 'off' },
  },
  { files: ['src/rules/*.ts'], extends: [eslintPlugin.configs.recommended] },
);
