import { expect } from 'vitest'
import { asBytes } from '../../../shared/util/bytes'
import { isBefore } from '../../../shared/util/git-version'
import { parsePatch } from '../../../shared/diff/parse'
import { test } from '../../testing/fixtures'
import { Random, seeds } from '../../testing/random/random'
import { installedVersion } from '../../git/backend'
import { mergeText } from './merge'
import { applyPatch, formatPatch } from './patch'
import { isGitFrom } from '../../git/version'

const FILES_PER_MERGE = 100

/** Few distinct lines, since two diff algorithms differ only where lines repeat. */
function randomVersions(random: Random) {
  const [kinds, end] = [random.pick([3, 8, 40]), random.chance(0.1) ? '\r\n' : '\n']
  const line = () => `${random.chance(0.2) ? '}' : random.int(1, kinds)}${end}`
  const base = random.times(1, 30, line)
  const edited = () => {
    const lines = [...base]
    for (let left = random.int(1, 4); left > 0; left--)
      lines.splice(random.int(0, lines.length), random.int(0, 2), ...random.times(0, 3, line))
    return lines
  }
  const text = (lines: string[]) => lines.join('').slice(0, random.chance(0.08) ? -1 : undefined)
  return { base: text(base), ours: text(edited()), theirs: text(edited()) }
}

test('a merge of text gives the bytes that Git gives', { timeout: 7_200_000 }, ({ repo, skip }) => {
  skip(!isBefore(installedVersion(), 2, 54), 'From 2.54 on, Git cuts some runs of equal lines differently.')
  skip(!isGitFrom(2, 34), 'Before 2.34, Git merges with another diff algorithm.')
  for (const seed of seeds(300, FILES_PER_MERGE)) {
    const random = new Random(seed)
    const style = ['merge', 'diff3', 'zdiff3'][
      seed % (repo.tryGit(['merge-file', '-h']).stdout.includes('zdiff3') ? 3 : 2)
    ]
    const cases = Array.from({ length: FILES_PER_MERGE }, () => randomVersions(random))
    const side = (name: string) => Object.fromEntries(cases.map((versions, at) => [`f${at}`, versions[name]]))
    repo.commit(side('base'))
    const labels = { base: repo.git('rev-parse', '--short', 'HEAD').trim(), ours: 'HEAD', theirs: `topic${seed}` }
    repo.branchOff(labels.theirs, side('theirs'))
    repo.commit(side('ours'))
    repo.tryGit(['-c', `merge.conflictStyle=${style}`, 'merge', '--no-commit', labels.theirs])
    for (const [at, versions] of cases.entries()) {
      const why = `seed ${seed}: ${JSON.stringify(versions)}`
      expect.soft(mergeText(versions, { labels, style }).text, why).toBe(repo.read(`f${at}`))
      const patch = parsePatch(asBytes(formatPatch(versions.base, versions.ours)))
      expect(applyPatch(versions.base, patch), why).toBe(versions.ours)
    }
  }
})
