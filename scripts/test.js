// Installs and builds, then runs the checks. With --full it runs the tests that build packages or install with npm, and
// some of the unit tests on a newer Git.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { delimiter } from 'node:path'
import { folderInMemory } from './memory-folder.js'
import { NEWER_GIT, installNewerGit } from './newer-git.js'
import { installAndBuild, projectRoot } from './prepare.js'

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

async function runOnNewerGit() {
  const name = `tests on Git ${NEWER_GIT}`
  console.log(`\n== ${name}`)
  const { folder, problem } = installNewerGit()
  if (!folder) return { name, passed: true, skipped: `Git ${NEWER_GIT} cannot be installed: ${problem}` }
  const env = { ...process.env, ...inMemory(), PATH: folder + delimiter + process.env.PATH }
  return runStep(name, vitest('promises.property', 'main/journal/'), true, env)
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
if (isFull) results.push(await runOnNewerGit())

console.log()
for (const { name, passed, seconds, skipped } of results)
  console.log(skipped ? `${name}: skipped. ${skipped}` : `${name}: ${passed ? 'ok' : 'FAILED'} (${seconds} s)`)
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1
