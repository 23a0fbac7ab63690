import { builtinModules } from 'node:module'
import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import globals from 'globals'
import typescript from 'typescript-eslint'

const tests = ['**/*.test.ts', 'e2e/**', 'main/testing/**', 'scripts/**', '*.config.ts']
const layer = (name) => `^(\\.\\./)+${name}/`
const node = `^(node:|(${builtinModules.join('|')})$)`
const electron = '^electron($|/)'
const react = '^(react|zustand)'
const gitCall =
  'CallExpression > MemberExpression.callee[property.name=/^(spawn|attempt|output|largeOutput|line)$/]:not([object.type="ThisExpression"])'

const forbidImports = (folder, message, patterns) => ({
  files: [`${folder}/**`],
  ignores: tests,
  rules: { 'no-restricted-imports': ['error', { patterns: patterns.map((regex) => ({ regex, message })) }] },
})

const onlyIn = (these, others) => Object.keys(these).filter((name) => !(name in others))

// All layers are one TypeScript project, so tsc knows both the browser's globals and Node's everywhere.
const forbidGlobals = (folders, names) => ({
  files: [`${folders}/**`],
  ignores: tests,
  rules: { 'no-restricted-globals': ['error', ...names] },
})

export default typescript.config(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  // Git's formats are made of control characters.
  { rules: { 'no-control-regex': 'off', eqeqeq: 'error' } },
  {
    files: ['{app,main,renderer,shared}/**/*.{ts,tsx}'],
    ignores: tests,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbidGlobals('{app,main}', onlyIn(globals.browser, globals.node)),
  forbidGlobals('renderer', onlyIn(globals.node, globals.browser)),
  forbidGlobals('shared', [...onlyIn(globals.browser, globals.node), ...onlyIn(globals.node, globals.browser)]),
  {
    files: ['{app,main}/**'],
    ignores: [...tests, 'main/git/**'],
    rules: { 'no-restricted-syntax': ['error', { selector: gitCall, message: 'Every call to Git is in main/git.' }] },
  },
  forbidImports('shared', 'shared is pure code and imports no other layer.', [
    ...['app', 'main', 'renderer'].map(layer),
    node,
    electron,
    react,
  ]),
  forbidImports('main', 'main runs in plain Node and imports only shared.', [
    ...['app', 'renderer'].map(layer),
    electron,
    react,
  ]),
  forbidImports('renderer', 'renderer is sandboxed and imports only shared.', [
    ...['app', 'main'].map(layer),
    node,
    electron,
  ]),
)
