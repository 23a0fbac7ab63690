import { expect } from 'vitest'
import { viewDiff, lastChange } from '../testing/diffs'
import { planOf, test } from '../testing/fixtures'
import type { TestRepo } from '../testing/repo'
import { open } from '../testing/timeline'

/** They change how Git prints, so an answer that differs was parsed from text that is meant for people. */
const SETTINGS = {
  ...Object.fromEntries(
    'ui advice branch diff grep interactive push remote status transport'
      .split(' ')
      .map((of) => [`color.${of}`, 'always']),
  ),
  'color.blame.repeatedLines': 'red',
  'column.ui': 'always',
  'core.abbrev': '20',
  'core.pager': 'false',
  'core.quotePath': 'false',
  'core.warnAmbiguousRefs': 'false',
}

const COMMANDS = [
  'git clean -fd',
  'git merge topic',
  'git stash pop',
  'git stash -u',
  'git rebase --autostash topic',
  'git branch -d topic',
  'git fetch origin',
  'git push origin main',
]

async function answers(repo: TestRepo) {
  const { engine } = await open(repo)
  const head = repo.git('rev-parse', 'HEAD').trim()
  const plans = []
  for (const command of COMMANDS) {
    const { askRemote, ...here } = await planOf(repo, command)
    const { changes, moves, conflicts, refusal } = askRemote ? await planOf(repo, askRemote.action) : here
    plans.push({ command, changes, moves, conflicts, refusal })
  }
  return {
    plans,
    refs: { ...(await engine.refListing('')), version: null },
    reflog: await engine.reflogEntries('HEAD', 0, 10),
    commit: await engine.commitFacts(head),
    unstaged: (await viewDiff(repo, 'é.txt')).shown,
    committed: (await viewDiff(repo, lastChange(repo, 'a'))).shown,
  }
}

test('settings for colour, columns, quoting and the length of ids change no answer', async ({ repo, scratch }) => {
  repo.commit({ a: 'base\n', 'é.txt': '1\n' }, 'Base')
  repo.git('clone', '-q', '--bare', '.', `${scratch}/origin`)
  repo.git('remote', 'add', 'origin', `${scratch}/origin`)
  repo.branchOff('topic', { a: 'topic\n' })
  repo.write({ a: 'stashed\n' })
  repo.git('stash', '-q')
  repo.commit({ a: 'main\n' }, 'Main')
  repo.write({ 'é.txt': '2\n', 'new ü/"x"': '' })
  const plain = await answers(repo)
  for (const [key, value] of Object.entries(SETTINGS)) repo.git('config', key, value)
  expect(await answers(repo)).toEqual(plain)
})
