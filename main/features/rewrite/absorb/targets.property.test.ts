// On random stacks of edits and renames, a hunk's target is the commit that `git blame` gives for its lines, and the
// run puts the hunk there without a conflict.
import { expect } from 'vitest'
import { actionOf, NO_PATHS } from '../../../../shared/model/action'
import { run, test } from '../../../testing/fixtures'
import { engineOf } from '../../../testing/history'
import { Random, seeds } from '../../../testing/random/random'

test.for(seeds(3))('seed %i', { timeout: 30_000 }, async (seed, { repo }) => {
  const random = new Random(seed)
  let serial = 0
  // No two lines are the same, so there is only one way to read each diff.
  const fresh = (low: number, high: number) => random.times(low, high, () => `line ${serial++}\n`)
  const content = fresh(120, 120)
  const edit = (times: number) => {
    for (let count = 0; count < times; count++)
      content.splice(random.int(0, content.length), random.int(0, 3), ...fresh(0, 4))
    return content.join('')
  }
  let name = 'file'
  repo.commit({ [name]: edit(0) })
  repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD')
  for (let count = random.int(3, 6); count > 0; count--) {
    const old = name
    if (random.chance(0.25)) name += 'x'
    repo.commit({ [old]: null, [name]: edit(5) }, `Commit ${count}`)
  }
  repo.stage({ [name]: edit(30) })

  const blamed = repo.git('blame', '-l', '-s', 'origin/main..HEAD', '--', name).match(/^\S+/gm)
  const headers = [...repo.git('diff', '--cached', '-U0').matchAll(/^@@ -(\d+)(?:,(\d+))? /gm)]
  const { commits, hunks } = await (await engineOf(repo)).absorbListing(NO_PATHS, null)
  expect(hunks).toHaveLength(headers.length)
  for (const [at, [, first, count = '1']] of headers.entries()) {
    const { target, reason } = hunks[at]
    const own = blamed.slice(Math.max(0, Number(first) - 1), Number(first) - 1 + (Number(count) || 2))
    const owners = [...new Set(own.filter((oid) => !oid.startsWith('^')))]
    // Blame does not know who deleted a line, so it may name fewer commits, and never more.
    if (target) expect(owners.filter((oid) => oid !== target)).toEqual([])
    else if (owners.length <= 3 && !reason.includes(' more.'))
      for (const oid of owners) expect(reason).toContain(oid.slice(0, 7))
  }

  const staged = repo.git('write-tree')
  expect(await run(repo, actionOf('absorb'))).toMatchObject({ entry: { outcome: 'done', surprises: [] } })
  expect(repo.git('write-tree')).toBe(staged)
  const log = repo.git('log', '-p', '-U0', '--format=%x00%s', 'origin/main..').split('\0')
  for (const { target, lines } of hunks)
    for (const line of lines.filter((line) => line.startsWith('+'))) {
      const addedBy = log.find((commit) => commit.includes(`\n${line}\n`))?.split('\n')[0]
      expect(addedBy, line).toBe(commits.find(({ oid }) => oid === target)?.subject)
    }
})
