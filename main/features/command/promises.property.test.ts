import { join } from 'node:path'
import { expect, test } from 'vitest'
import { observe } from '../../testing/observe'
import { checkCase } from '../../testing/promises'
import { randomAnyCommand, writeInputs } from '../../testing/random/any-command'
import { randomHistory } from '../../testing/random/history'
import { Random, seeds } from '../../testing/random/random'
import { hideUntrackedFor, refFormatFor } from '../../testing/random/repo'
import { removeFolder, temporaryFolder } from '../../testing/repo'
import { isGitFrom } from '../../git/version'

const CASES_PER_REPOSITORY = 10

// With the clock stopped, a commit has the same id whoever makes it. The history is older, so that an amend still
// makes another commit, as it does for a user.
const [EARLIER, NOW] = ['1699999000 +0000', '1700000000 +0000']
const WRITES_IF_EMPTY = `sh -c 'sed "/>8/q" "$0" | grep -qv -e "^#" -e "^$" -e "^Signed-off" -e "^long.txt$" || echo Text >"$0"'`
Object.assign(process.env, { GIT_AUTHOR_DATE: NOW, GIT_EDITOR: WRITES_IF_EMPTY })

test('any option and any chain is previewed exactly, and undo takes it back', { timeout: 7_200_000 }, async () => {
  const tally = { undone: 0, halted: 0, idle: 0, respelled: 0, read: 0, interactive: 0, refused: 0, unpredictable: 0 }
  const [failures, acceptedByGit] = [[], []]
  for (const seed of seeds(50, CASES_PER_REPOSITORY)) {
    const random = new Random(seed)
    process.env.GIT_COMMITTER_DATE = EARLIER
    const { repo: original, paths, submodules } = randomHistory(random, refFormatFor(seed))
    hideUntrackedFor(seed, original)
    process.env.GIT_COMMITTER_DATE = NOW
    const scratch = temporaryFolder()
    original.git('clone', '-q', '--bare', '--template=', '.', join(scratch, 'far.git'))
    original.git('config', 'remote.origin.url', join(scratch, 'far.git'))
    // A plain pull is planned as of the last fetch.
    original.git('fetch', '-q', 'origin', 'ahead', 'topic')
    // An old Git merges branches that have diverged, where a newer one and Pathlight ask how.
    if (!isGitFrom(2, 34)) original.git('config', 'pull.ff', 'only')
    writeInputs(original)
    const before = observe(original, submodules)
    const given = { original, scratch, submodules, before, folder: '', comparesRefs: true, refreshes: seed % 4 > 0 }
    for (let round = 0; round < CASES_PER_REPOSITORY; round++) {
      const command = randomAnyCommand(random, original, paths, process.env.VERB)
      if (process.env.ROUND && round !== Number(process.env.ROUND)) continue
      const name = `seed ${seed} round ${round}: ${JSON.stringify(command)}`
      const onDeclined = ({ noPreview, refusal }, tryGit) =>
        tryGit() === 0 && acceptedByGit.push(`${name}: ${noPreview?.reason ?? refusal.message}`)
      try {
        tally[await checkCase({ ...given, ...command, onDeclined })]++
      } catch (error) {
        const sides = error.actual === undefined ? '' : differingLines(error.actual, error.expected)
        failures.push(`${name}\n${error.message}\n${sides}`)
        if (process.env.CASES) console.log(failures.at(-1))
      }
    }
    original.remove()
    removeFolder(scratch)
  }
  const exact = tally.undone + tally.idle + tally.respelled
  if (process.env.CASES) console.log(tally, { share: exact / (exact + acceptedByGit.length), acceptedByGit })
  expect(failures).toEqual([])
  expect(acceptedByGit.length).toBeLessThan(Math.max(2, 0.02 * exact))
})

function differingLines(actual, expected) {
  const [got, wanted] = [actual, expected].map((value) =>
    JSON.stringify(value ?? null, null, 1)
      .replace(/\n {2,}(?="(index|worktree)": ["n])/g, ' ')
      .split('\n'),
  )
  const only = (sign, lines, others) => lines.filter((line) => !others.includes(line)).map((line) => sign + line.trim())
  return [...only('ours: ', got, wanted), ...only('wanted: ', wanted, got)].slice(0, 12).join('\n')
}
