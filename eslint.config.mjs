import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const tests = ['**/*.test.{ts,tsx}', 'e2e/**', 'testing/**'];
const platform = `^(node:.*|electron|${builtinModules.join('|')})$`;

/** Keeps a folder from importing the named top-level folders, and Node or Electron. */
function portable(folder, others) {
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join('|')})/`, message: `${folder} must not depend on it.` },
    { regex: platform, message: `${folder} runs without Node and Electron.` },
  ];
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist/', 'dist-*/', 'release/', 'test-results/', 'playwright-report/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', 'no-implied-eval': 'error' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  portable('core', ['node', 'cli', 'electron', 'renderer']),
  portable('renderer', ['node', 'cli', 'electron']),
  {
    files: ['core/**/*.ts'],
    ignores: tests,
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer'] },
  },
);
