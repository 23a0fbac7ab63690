import { expect, test } from 'vitest'
import { observe } from '../../testing/observe'
import { checkCase } from '../../testing/promises'
import { Random, seeds } from '../../testing/random/random'
import { randomHistory } from '../../testing/random/history'
import { randomRefCommand } from '../../testing/random/ref-command'
import { hideUntrackedFor, refFormatFor } from '../../testing/random/repo'
import { removeFolder, temporaryFolder } from '../../testing/repo'

const CASES_PER_REPOSITORY = 8

// With the clock stopped, a commit has the same id whoever makes it.
const NOW = '1700000000 +0000'
Object.assign(process.env, { GIT_AUTHOR_DATE: NOW, GIT_COMMITTER_DATE: NOW, GIT_EDITOR: 'true' })

test('the preview of a command that moves refs is exact, and undo takes it back', { timeout: 7_200_000 }, async () => {
  const tally = { undone: 0, halted: 0, idle: 0, refused: 0, unpredictable: 0 }
  const failures = []
  for (const seed of seeds(48, CASES_PER_REPOSITORY)) {
    const random = new Random(seed)
    const { repo: original, submodules, operation } = randomHistory(random, refFormatFor(seed))
    hideUntrackedFor(seed, original)
    const scratch = temporaryFolder()
    const given = {
      original,
      scratch,
      submodules,
      before: observe(original, submodules),
      folder: '',
      comparesRefs: true,
    }
    for (let round = 0; round < CASES_PER_REPOSITORY; round++) {
      const command = randomRefCommand(random, original, operation, process.env.VERB)
      try {
        tally[await checkCase({ ...given, refreshes: seed % 4 > 0, ...command })]++
      } catch (error) {
        failures.push(`seed ${seed}: ${JSON.stringify(command)}\n${error.message}`)
      }
    }
    original.remove()
    removeFolder(scratch)
  }
  if (process.env.CASES) console.log(tally)
  expect(failures).toEqual([])
  expect(tally.undone + tally.halted).toBeGreaterThan(tally.unpredictable * 2)
})
