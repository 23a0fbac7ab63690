// Holds the order of the folders. A folder may import values only from those before it in its list, so no loop can
// form. Imports of types alone are free. eslint.config.js keeps app, main, renderer and shared apart.
const ORDERS = {
  app: ['bin', 'runtime', 'ipc', 'cli', 'electron'],
  shared: ['util', 'pathspec', 'command', 'diff', 'model', 'features', 'ipc'],
  'shared/features': [
    'sparse',
    'refs',
    'changes',
    'rewrite',
    'remotes',
    'conflicts',
    'history',
    'review',
    'pulls',
    'explain',
    'command',
    'bisect',
    'learn',
  ],
  main: [
    'fs',
    'formats',
    'git',
    'embedded',
    'trust',
    'state',
    'journal',
    'plan',
    'run',
    'features',
    'engine',
    'session',
  ],
  'main/features': [
    'sparse',
    'lfs',
    'diff',
    'settings',
    'desktop',
    'refs',
    'changes',
    'rewrite',
    'remotes',
    'conflicts',
    'history',
    'review',
    'pulls',
    'explain',
    'timeline',
    'command',
    'bisect',
    'learn',
  ],
  renderer: ['ui', 'data', 'diff', 'actions', 'features', 'shell'],
  'renderer/features': [
    'sparse',
    'lfs',
    'desktop',
    'trust',
    'history',
    'rewrite',
    'remotes',
    'conflicts',
    'refs',
    'changes',
    'review',
    'pulls',
    'explain',
    'timeline',
    'command',
    'bisect',
    'settings',
    'learn',
  ],
}

const anyOf = (parent, folders) => `^${parent}/(${folders.join('|')})/`

const rulesFor = ([parent, folders]) => [
  ...folders.slice(0, -1).map((folder, at) => ({
    name: 'folder-order',
    comment: `${parent}/${folder} may import values only from the folders before it in .dependency-cruiser.js.`,
    from: { path: `^${parent}/${folder}/` },
    to: { path: anyOf(parent, folders.slice(at + 1)), dependencyTypesNot: ['type-only', 'type-import'] },
  })),
  {
    name: 'unlisted-folder',
    comment: `Give each folder of ${parent} its place in .dependency-cruiser.js.`,
    from: {},
    to: { path: `^${parent}/[^/]+/`, pathNot: anyOf(parent, folders) },
  },
]

const noFileLoops = {
  name: 'import-loop',
  comment: 'Files must not import values from one another in a loop.',
  from: {},
  to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'type-import'] } },
}

export default {
  forbidden: [...Object.entries(ORDERS).flatMap(rulesFor), noFileLoops].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    includeOnly: '^(app|main|renderer|shared)/',
    exclude: '\\.test\\.ts$|^main/testing/',
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  },
}
