import { spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { chmodSync, existsSync, readFileSync, readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { CLI } from '../../testing/cli'
import { sabotage } from '../../testing/faults/sabotage'
import { run, runBothWays, step, test } from '../../testing/fixtures'
import { observe } from '../../testing/observe'
import type { TestRepo } from '../../testing/repo'
import { open, setLimit, storedKilobytes } from '../../testing/timeline'
import { MIN_FOR_DATA_FILE } from './data-file'

const DATA = '.git/pathlight/journal/1/1.data'

/** Together they are more than is written at once. */
function fill(repo: TestRepo) {
  repo.commit({ '.gitignore': 'out\n' })
  const file = (at: number) => [`out/${at % 7}/${at}`, `File ${at}\n`.repeat(at % 60)]
  repo.write(Object.fromEntries(Array.from({ length: MIN_FOR_DATA_FILE }, (_, at) => file(at))))
}

test('very many small files come back from one data file, and the others from the store', async ({ repo }) => {
  fill(repo)
  repo.write({ 'out/large': randomBytes(9000), 'out/link': { link: '1/1' }, 'out/é': 'é', notes: 'Untracked' })
  chmodSync(repo.path('out/1/1'), 0o700)
  await runBothWays(repo, 'git clean -fdx')
  const data = repo.read(DATA)
  expect([data.length > 2 ** 20, data.includes('File 4999\n')]).toEqual([true, true])
  expect(readdirSync(repo.path('.git/pathlight/objects')).filter((name) => name.startsWith('pathlight'))).toEqual([])
})

test('a data file that is damaged or gone stops an undo before it writes', async ({ repo }) => {
  fill(repo)
  await run(repo, 'git clean -fdx')
  const data = readFileSync(repo.path(DATA))
  for (const damaged of [Buffer.from(data).fill(0, 500, 501), data.subarray(0, -1), null]) {
    repo.write({ [DATA]: damaged })
    await expect(step(repo, 'undo')).rejects.toThrow(/damaged, so nothing was changed/)
    expect(repo.exists('out')).toBe(false)
  }
})

test('it counts towards the limit, and goes when its entry expires', async ({ repo }) => {
  fill(repo)
  await run(repo, 'git clean -fdx')
  expect(Math.abs((await (await open(repo)).storeSize()) / 1024 - storedKilobytes(repo))).toBeLessThan(150)
  await setLimit(repo, { megabytes: 2 })
  repo.write({ large: randomBytes(2 ** 20) })
  expect(await run(repo, 'git clean -f')).toMatchObject({ kind: 'needs-room' })
  expect(repo.exists(DATA)).toBe(true)
  expect(await run(repo, 'git clean -f', { dropsHistory: true })).toMatchObject({ kind: 'ran' })
  expect([repo.exists(DATA), storedKilobytes(repo) < 1300]).toEqual([false, true])
})

test('beyond an eighth of the limit, the files are compressed instead', async ({ repo }) => {
  fill(repo)
  await setLimit(repo, { megabytes: 1 })
  const before = observe(repo)
  expect(await run(repo, 'git clean -fdx')).toMatchObject({ entry: { undo: 'available' } })
  expect([Math.floor(repo.read(DATA).length / 1024), storedKilobytes(repo) < 1024]).toEqual([128, true])
  await step(repo, 'undo')
  expect(observe(repo)).toEqual(before)
})

test.runIf(process.platform === 'linux')(
  'a kill during the copying or the deleting loses nothing, nor does an edit after it',
  async ({ repo, scratch }) => {
    fill(repo)
    const before = observe(repo)
    const cleanUntil = (moment: object) => {
      const order = { root: repo.root, report: `${scratch}/landed`, tripwire: `${repo.root}/out/3/3`, ...moment }
      const preload = `data:text/javascript,${encodeURIComponent(`(${sabotage})(null, ${JSON.stringify(order)})`)}`
      const args = ['--import', preload, CLI, 'run', 'git', 'clean', '-fdx']
      expect(spawnSync(process.execPath, args, { cwd: repo.root }).signal).toBe('SIGKILL')
    }
    cleanUntil({ victim: 'app', phase: 'snapshot', nth: 2 })
    expect(observe(repo)).toEqual(before)
    expect(readdirSync(repo.path('.git/pathlight/journal/1'))).toEqual([expect.stringMatching(/^1\.data\..*tmp$/)])

    cleanUntil({ victim: 'app and git', phase: 'command', nth: 0 })
    const edited = Object.keys(before.files).findLast((path) => /\d\/\d/.test(path) && repo.exists(path)) ?? 'out/1/1'
    repo.write({ [edited]: 'Edited since' })
    const after = observe(repo)
    expect(await step(repo, 'undo')).toMatchObject({ kind: 'needs-consent', preview: { editedSince: [edited] } })
    await step(repo, 'undo', { overwrite: [edited] })
    expect(observe(repo)).toEqual(before)
    await step(repo, 'redo')
    expect(observe(repo)).toEqual(after)

    await run(repo, 'git tag next')
    expect(existsSync(repo.path('.git/pathlight/journal/1'))).toBe(false)
  },
)
