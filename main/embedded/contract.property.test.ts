import { expect, test } from 'vitest'
import { bytesOf, joinNul } from '../fs/buffers'
import { toBytes } from '../../shared/util/bytes'
import { createReader } from '../state/create-reader'
import { serveReads } from '../engine/reads'
import { Repository } from '../session/repository'
import { compareBackends, on, stopClock } from '../testing/backends'
import { changesSomething } from '../testing/promises'
import { Random, seeds } from '../testing/random/random'
import { randomClicks, randomCommand } from '../testing/random/command'
import { randomHistory } from '../testing/random/history'
import { randomRefCommand } from '../testing/random/ref-command'
import { randomRepository } from '../testing/random/repo'
import { removeFolder, temporaryFolder } from '../testing/repo'

const ROUNDS = 8
const PATH_VERBS = ['add', 'add', 'restore', 'restore', 'checkout', 'reset', 'rm', 'mv', 'commit', 'clean']
const REF_VERBS = ['switch', 'switch', 'checkout', 'reset', 'merge', 'merge', 'merge', 'branch', 'tag']

stopClock()

/** `prepare` returns a repository, and a generator of commands for it. */
async function checkMany(quick: number, prepare) {
  const tally = {}
  const failures = []
  for (const seed of seeds(quick, ROUNDS)) {
    const random = new Random(seed)
    const { repo, submodules, next } = await prepare(random)
    const scratch = temporaryFolder()
    for (let round = 0; round < ROUNDS; round++) {
      const command = await next()
      try {
        const { verdict } = await compareBackends(repo, scratch, command, { submodules })
        tally[verdict] = (tally[verdict] ?? 0) + 1
      } catch (error) {
        const shown = error.showDiff ? `\n${JSON.stringify(error.actual)}\n${JSON.stringify(error.expected)}` : ''
        failures.push(`seed ${seed}: ${JSON.stringify(command)}\n${error.message}${shown}`)
      }
    }
    repo.remove()
    removeFolder(scratch)
  }
  if (process.env.CASES) console.log(tally)
  expect(failures).toEqual([])
  expect(tally['done']).toBeGreaterThan(quick / 10)
}

test('a command on paths has the same result as with Git, or is refused', { timeout: 7_200_000 }, () =>
  checkMany(24, async (random: Random) => {
    const { repo, paths, submodules } = randomRepository(random)
    const { engine } = await Repository.openHere(repo.root)
    const changed = [...repo.status().map((line) => line.slice(3).replace(/\/$/, '')), paths[0]]
    const next = async () => {
      if (random.chance(0.2)) return randomClicks(random, changed)
      for (;;) {
        const words = randomCommand(random, paths, '', process.env.VERB ?? random.pick(PATH_VERBS))
        if (random.chance(0.15) || (await changesSomething(engine, ['git', ...words]))) return words
      }
    }
    return { repo, submodules, next }
  }),
)

test('a command that moves refs has the same result as with Git, or is refused', { timeout: 7_200_000 }, () =>
  checkMany(24, (random: Random) => {
    const { repo, submodules, operation } = randomHistory(random)
    const next = () =>
      operation === 'merge' && random.chance(0.3)
        ? ['merge', random.pick(['--abort', '--continue'])]
        : randomRefCommand(random, repo, operation, process.env.VERB ?? random.pick(REF_VERBS)).words
    return { repo, submodules, next }
  }),
)

test('the reads of a dirty repository give the bytes that Git gives', { timeout: 7_200_000 }, async () => {
  for (const seed of seeds(12, 1)) {
    const { repo, paths } = randomRepository(new Random(seed))
    repo.tryGit(['sparse-checkout', 'disable'])
    const names = paths.filter((path) => !path.includes('/')).map(toBytes)
    const readAll = async () => {
      const reader = createReader(serveReads(repo.root))
      const outputs = await Promise.all([
        reader.status(),
        reader.index(),
        reader.others('untracked'),
        reader.others('ignored'),
        reader.attributes(['text', 'eol', 'tag'], joinNul(names)),
        reader.peeledRefs(),
      ])
      return [
        ...outputs.map((output) => bytesOf(output).split('\0')),
        await reader.ignoreRules(names),
        await reader.intentsToAdd(),
      ]
    }
    expect(await on('embedded', readAll), `seed ${seed}`).toEqual(await on('git', readAll))
    repo.remove()
  }
})
