// Installs and builds, then runs the checks. With --full it runs the tests that build packages or install with npm.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { folderInMemory } from './memory-folder.js'
import { installAndBuild, projectRoot } from './prepare.js'

const isFull = process.argv.includes('--full')
const script = (name) => ['run', '--silent', name]
const playwright = (project) => ['exec', '--', 'playwright', 'test', '--config', 'e2e', '--project', project]

/**
 * The steps of a stage run side by side. The first prints as it goes, and the output of the others follows it.
 * The two test runners are in different stages because each keeps all cores busy, and each may run apt.
 */
const STAGES = isFull
  ? [{ 'packaging tests': playwright('packaging') }]
  : [
      { 'unit tests': ['exec', '--', 'vitest', 'run'], lint: script('lint'), types: script('types') },
      { 'end-to-end tests': playwright('specs') },
    ]

async function runStep(name, npmArgs, printsLive) {
  const started = performance.now()
  const stdio = printsLive ? 'inherit' : ['ignore', 'pipe', 'pipe']
  const child = spawn('npm', npmArgs, { cwd: projectRoot, stdio, shell: process.platform === 'win32' })
  const chunks = []
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => chunks.push(chunk))
  const [status] = await once(child, 'close')
  const seconds = Math.round((performance.now() - started) / 1000)
  return { name, passed: status === 0, seconds, output: Buffer.concat(chunks).toString() }
}

installAndBuild()
// Temporary repositories in memory save a tenth of the time. Packages are too large for that.
const temporary = !isFull && !process.env.TMPDIR && folderInMemory()
if (temporary) process.env.TMPDIR = temporary

const results = []
for (const stage of STAGES) {
  console.log(`\n== ${Object.keys(stage).join(', ')}`)
  const steps = await Promise.all(Object.entries(stage).map(([name, args], at) => runStep(name, args, at === 0)))
  for (const { name, output } of steps) if (output) console.log(`\n== ${name}\n${output}`)
  results.push(...steps)
}

console.log()
for (const { name, passed, seconds } of results) console.log(`${name}: ${passed ? 'ok' : 'FAILED'} (${seconds} s)`)
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1
