import { expect } from 'vitest'
import { autosquashedLines, startingLines } from '../../../shared/features/rewrite/lines'
import { Repository } from '../../session/repository'
import { test } from '../../testing/fixtures'

test('the editor of a typed rebase starts with the list that Git would give', async ({ repo }) => {
  const commit = (name: string, message = name) => repo.commit({ [name]: name }, message)
  commit('base')
  commit('dropped upstream')
  repo.git('switch', '-qc', 'topic', '--track', 'main')
  for (const name of ['one', 'two and more', 'picked', 'fixup! one', 'squash! two', 'fixup! fixup! one', 'fixup! none'])
    commit(name)
  commit('by id', `fixup! ${repo.git('rev-parse', '--short', 'HEAD~5').trim()}`)
  repo.git('switch', '-q', 'main')
  repo.git('reset', '-q', '--hard', 'HEAD~')
  commit('picked')
  repo.git('switch', '-q', 'topic')
  const { engine } = await Repository.openHere(repo.root)

  for (const line of ['', 'main', '--autosquash', '--root --autosquash', '--reapply-cherry-picks main', 'main~ main']) {
    const words = line.split(' ').filter(Boolean)
    repo.tryGit(['-c', 'sequence.editor=f() { cp "$1" .git/list; false; }; f', 'rebase', '-i', ...words])
    const gits = [...repo.read('.git/list').matchAll(/^(\w+) (\w{7})/gm)].map(([start]) => start)
    const flags = words.filter((word) => word.startsWith('--'))
    const options = Object.fromEntries(flags.map((flag) => [flag.slice(2), true]))
    const { commits, autosquash } = await engine.typedRebaseRange(options, words.slice(flags.length))
    const lines = autosquash ? autosquashedLines(commits) : startingLines(commits)
    expect(
      lines.map(({ step, commit }) => `${step} ${commit.oid.slice(0, 7)}`),
      line,
    ).toEqual(gits)
  }
})
