// Installs and builds, then runs the checks. With --full it runs the tests that build packages or install with npm, some
// of the unit tests on a newer Git, and those that need a real Gitea or GitHub's description of its API.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { delimiter, join } from 'node:path'
import { folderInMemory } from './memory-folder.js'
import { installAndBuild, projectRoot } from './prepare.js'
import { GITEA, NEWER_GIT, installFromConda, installOpenApi } from './test-tools.js'

const isFull = process.argv.includes('--full')
const script = (name) => ['run', '--silent', name]
const vitest = (...filters) => ['exec', '--', 'vitest', 'run', ...filters]
const playwright = (project) => ['exec', '--', 'playwright', 'test', '--config', 'e2e', '--project', project]

/**
 * The steps of a stage run side by side. The first prints as it goes, and the output of the others follows it.
 * The two test runners are in different stages because each keeps all cores busy, and each may run apt.
 */
const STAGES = isFull
  ? [{ 'packaging tests': playwright('packaging') }]
  : [
      { 'unit tests': vitest(), lint: script('lint'), types: script('types') },
      { 'end-to-end tests': playwright('specs') },
    ]

async function runStep(name, npmArgs, printsLive, env = process.env) {
  const started = performance.now()
  const stdio = printsLive ? 'inherit' : ['ignore', 'pipe', 'pipe']
  const child = spawn('npm', npmArgs, { cwd: projectRoot, env, stdio, shell: process.platform === 'win32' })
  const chunks = []
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => chunks.push(chunk))
  const [status] = await once(child, 'close')
  const seconds = Math.round((performance.now() - started) / 1000)
  return { name, passed: status === 0, seconds, output: Buffer.concat(chunks).toString() }
}

/** Temporary repositories in memory save a tenth of the time. Packages are too large for that. */
function inMemory() {
  const folder = !process.env.TMPDIR && folderInMemory()
  return folder ? { TMPDIR: folder } : {}
}

/** The steps that need something installed first. `env` tells the tests where that is. */
const STEPS_WITH_TOOLS = [
  {
    name: `tests on Git ${NEWER_GIT}`,
    install: () => installFromConda('git', NEWER_GIT),
    args: vitest('promises.property', 'main/journal/'),
    env: (folder) => ({ ...inMemory(), PATH: folder + delimiter + process.env.PATH }),
  },
  {
    name: `tests on Gitea ${GITEA}`,
    install: () => installFromConda('gitea', GITEA),
    args: playwright('forges'),
    env: (folder) => ({ PATHLIGHT_TEST_GITEA: join(folder, 'gitea') }),
  },
  {
    name: "tests against GitHub's API description",
    install: installOpenApi,
    args: vitest('forge/openapi.test'),
    env: (folder) => ({ PATHLIGHT_TEST_OPENAPI: folder }),
  },
]

async function runWithTool({ name, install, args, env }) {
  console.log(`\n== ${name}`)
  const { folder, problem } = install()
  if (!folder) return { name, passed: true, skipped: `What they need cannot be installed: ${problem}` }
  return runStep(name, args, true, { ...process.env, ...env(folder) })
}

installAndBuild()
if (!isFull) Object.assign(process.env, inMemory())

const results = []
for (const stage of STAGES) {
  console.log(`\n== ${Object.keys(stage).join(', ')}`)
  const steps = await Promise.all(Object.entries(stage).map(([name, args], at) => runStep(name, args, at === 0)))
  for (const { name, output } of steps) if (output) console.log(`\n== ${name}\n${output}`)
  results.push(...steps)
}
if (isFull) for (const step of STEPS_WITH_TOOLS) results.push(await runWithTool(step))

console.log()
for (const { name, passed, seconds, skipped } of results)
  console.log(skipped ? `${name}: skipped. ${skipped}` : `${name}: ${passed ? 'ok' : 'FAILED'} (${seconds} s)`)
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1
