import { lstatSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Repository } from '../session/repository'
import { observe } from '../testing/observe'
import { changesSomething, checkCase } from '../testing/promises'
import { Random, seeds } from '../testing/random/random'
import { randomClicks, randomCommand } from '../testing/random/command'
import { hideUntrackedFor, randomRepository, refFormatFor } from '../testing/random/repo'
import { removeFolder, temporaryFolder } from '../testing/repo'

const CASES_PER_REPOSITORY = 10

test('a preview is exact, its text does the same in bash, and undo takes it back', { timeout: 7_200_000 }, async () => {
  const tally = { undone: 0, halted: 0, respelled: 0, idle: 0, refused: 0, unpredictable: 0 }
  const failures = []
  for (const seed of seeds(80, CASES_PER_REPOSITORY)) {
    const random = new Random(seed)
    const { repo: original, paths, submodules } = randomRepository(random, refFormatFor(seed))
    hideUntrackedFor(seed, original)
    const scratch = temporaryFolder()
    const before = observe(original, submodules)
    const { engine } = await Repository.openHere(original.root)
    const statusPaths = [...original.status().map((line) => line.slice(3).replace(/\/$/, '')), paths[0]]
    const isFolder = (name) => lstatSync(original.path(name), { throwIfNoEntry: false })?.isDirectory()
    const folders = paths
      .map((path) => path.split('/')[0])
      .filter((name) => /^[a-zA-Z]+$/.test(name) && isFolder(name) && !original.exists(`${name}/.git`))

    for (let round = 0; round < CASES_PER_REPOSITORY; round++) {
      const folder = folders.length > 0 && random.chance(0.12) ? `${random.pick(folders)}/` : ''
      let words = randomCommand(random, paths, folder, process.env.VERB)
      // Most random commands do nothing or are refused, so keep only some of those.
      while (random.chance(0.75) && !(await changesSomething(engine, ['git', '-C', folder || '.', ...words]))) {
        words = randomCommand(random, paths, folder, process.env.VERB)
      }
      const command = random.chance(0.2) ? { folder: '', action: randomClicks(random, statusPaths) } : { folder, words }
      try {
        tally[await checkCase({ original, scratch, refreshes: seed % 2, submodules, before, ...command })]++
      } catch (error) {
        failures.push(`seed ${seed}: ${JSON.stringify(command)}\n${error.message}`)
      }
    }
    original.remove()
    removeFolder(scratch)
  }
  if (process.env.CASES) console.log(tally)
  expect(failures).toEqual([])
  expect(tally.undone).toBeGreaterThan(tally.unpredictable * 2)
})
