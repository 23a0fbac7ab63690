import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { afterAll, beforeAll, expect } from 'vitest'
import { interruptionOf } from '../../shared/model/journal'
import { Repository } from '../session/repository'
import { CLI } from '../testing/cli'
import { step, test } from '../testing/fixtures'
import { DESTRUCTIVE, actionFor, fillWithWork, randomOrder } from '../testing/faults/kills'
import { observe } from '../testing/observe'
import { Random, seeds } from '../testing/random/random'
import { removeFolder, temporaryFolder, type TestRepo } from '../testing/repo'
import { sabotage } from '../testing/faults/sabotage'
import { listRecovered } from './recovery'

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url))
const ENGINE = here('../../dist/engine.cjs')
const [MAX_TRIES, STEPS] = [3, 3]
const landings: string[] = []
let tools: string

beforeAll(() => {
  tools = temporaryFolder()
  const entryPoints = [here('../testing/faults/hosted-step.ts')]
  const define = { 'import.meta.url': '__filename' }
  buildSync({ entryPoints, define, bundle: true, platform: 'node', outfile: join(tools, 'host.cjs') })
})

afterAll(() => {
  removeFolder(tools)
  const counts = [...new Set(landings)].sort().map((key) => `${landings.filter((each) => each === key).length} ${key}`)
  if (process.env.CASES) console.log(counts.map((line) => `kills: ${line}`).join('\n'))
})

/** Runs the action, or the undo or redo, in a separate process that kills at a random moment. */
async function attemptUnderFire(repo: TestRepo, random: Random, name: string, direction?: 'undo' | 'redo') {
  const [work, isStep] = [direction ?? name, direction !== undefined]
  const order = randomOrder(random, repo, name, isStep ? 'step' : 'run', join(tools, 'landed'))
  const isBuiltIn = /^git (restore|clean|rm|reset|switch)/.test(work) && random.chance(0.2)
  if (isBuiltIn) Object.assign(order, { victim: 'app', phase: 'built-in command', nth: random.int(0, 12) })
  const hosted = async () => {
    const job = isStep ? work : await actionFor(work, (await Repository.openHere(repo.root)).engine)
    return [join(tools, 'host.cjs'), ENGINE, repo.root, JSON.stringify(job)]
  }
  const hasCommandLine = order.victim !== 'engine' && (isStep || work.startsWith('git '))
  const args = hasCommandLine ? [CLI, ...(isStep ? [work, '--force'] : ['run', ...work.split(' ')])] : await hosted()
  const preload = `data:text/javascript,${encodeURIComponent(`(${sabotage})(null, ${JSON.stringify(order)})`)}`
  rmSync(order.report, { force: true })
  const { status, signal, stderr } = spawnSync(process.execPath, ['--import', preload, ...args], {
    cwd: repo.root,
    env: { ...process.env, TMPDIR: tools, PATHLIGHT_BACKEND: isBuiltIn ? 'embedded' : 'git' },
    encoding: 'utf8',
  })
  const landed = existsSync(order.report) && readFileSync(order.report, 'utf8')
  if (landed) landings.push(`${order.victim} | ${isStep ? work : 'run'} | ${landed}`)
  if (landed && order.victim.includes('app')) expect(signal).toBe('SIGKILL')
  // A new engine takes the place of a dead one, and the work goes on.
  else if (!landed || order.victim === 'engine') expect(status, stderr).toBe(0)
}

/** What the next start finds. */
async function restart(repo: TestRepo) {
  const entry = (await listRecovered(await Repository.openHere(repo.root), { timeoutMs: 60_000 })).at(-1)
  expect(entry?.underWay).toBeUndefined()
  expect(repo.damage()).toBe('')
  const litter = readdirSync(repo.root, { recursive: true }).filter((path) => /\.lock$|(^|\/)\.pathlight-/.test(path))
  expect(litter).toEqual([])
  return entry
}

async function undo(repo: TestRepo, { halfway }, expected) {
  // An interrupted step leaves nothing that needs the user's consent.
  const { kind, preview } = await step(repo, 'undo', { overwrite: halfway ? [] : 'all' })
  expect([kind, observe(repo)]).toEqual(['stepped', expected])
  return preview.entry
}

for (const seed of seeds(12)) {
  const name = DESTRUCTIVE[seed % DESTRUCTIVE.length]
  test(`nothing is lost to a kill, seed ${seed}: ${name}`, async ({ repo, skip }) => {
    skip(process.platform !== 'linux', 'Only on Linux can it be told whether a lock is still held.')
    const random = new Random(seed)
    fillWithWork(repo, random)
    const before = observe(repo)

    let entry
    for (let left = MAX_TRIES; entry?.undo !== 'available'; left--) {
      expect(observe(repo), 'with nothing to undo, nothing has changed').toEqual(before)
      const repository = await Repository.openHere(repo.root)
      if (left > 0) await attemptUnderFire(repo, random, name)
      else expect((await repository.run(await actionFor(name, repository.engine))).entry.undo).toBe('available')
      entry = await restart(repo)
    }
    expect(interruptionOf(entry) !== null).toBe(entry.outcome === 'unfinished')

    // An edit that undo overwrites is the user's too, and redo has to bring it back.
    const { changes } = await (await Repository.openHere(repo.root)).previewStep('undo')
    const edited = changes.find(({ path, worktree }) => worktree && path.endsWith('.txt'))
    if (edited) repo.write({ [edited.path]: 'edited since' })
    const after = observe(repo)

    // Wherever a step is interrupted, the next one continues from there.
    for (let left = STEPS; left > 0; left--) {
      await attemptUnderFire(repo, random, name, entry.undo === 'undone' ? 'redo' : 'undo')
      entry = await restart(repo)
      if (entry.halfway) expect(interruptionOf(entry).message).toContain(`The ${entry.halfway} of`)
      else expect(observe(repo)).toEqual(entry.undo === 'undone' ? before : after)
      if (entry.halfway && random.chance(0.5)) entry = await undo(repo, entry, before)
    }
    if (entry.undo === 'available') await undo(repo, entry, before)
    expect(await step(repo, 'redo')).toMatchObject({ kind: 'stepped' })
    expect(observe(repo)).toEqual(after)
    expect(repo.damage()).toBe('')
  })
}
