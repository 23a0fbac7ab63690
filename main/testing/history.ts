import { Repository } from '../session/repository'
import type { TestRepo } from './repo'

export const engineOf = async (repo: TestRepo) => (await Repository.openHere(repo.root)).engine

export const queryWith = (changes = {}) => ({
  branches: 'all' as const,
  by: 'commit' as const,
  text: '',
  elements: [],
  follow: null,
  ...changes,
})

/** Repeats a query until its result is complete, as the window does. */
export async function untilDone(ask, isDone = (answer) => answer.isDone) {
  let answer = await ask()
  while (!isDone(answer)) answer = await ask(answer)
  return answer
}

export async function walk(engine, changes = {}) {
  const progress = await untilDone((seen = null) => engine.walkHistory(queryWith(changes), seen, []))
  const rows = (await engine.historyRows(progress.list, 0, progress.count)) ?? []
  return { ...progress, rows, subjects: rows.map(({ subject }) => subject) }
}

/** Adds commits with one `git fast-import`. Parents are indexes into `commits`, and each commit goes onto its `branch`. */
export function importCommits(repo: TestRepo, commits: { branch: string; parents: number[]; time: number }[]) {
  const lines = commits.flatMap(({ branch, parents, time }, at) => [
    `reset refs/heads/${branch}`,
    `commit refs/heads/${branch}`,
    `mark :${at + 1}`,
    `committer Test <test@example.com> ${time} +0000`,
    `data <<END\nCommit ${at}\nEND`,
    ...parents.map((parent, number) => `${number === 0 ? 'from' : 'merge'} :${parent + 1}`),
  ])
  const { status, stderr } = repo.tryGit(['fast-import', '--quiet', '--force'], { input: `${lines.join('\n')}\n` })
  if (status !== 0) throw new Error(stderr)
}

/** Settings that change Git's output, and so would break a parser that relied on the defaults. */
export const HOSTILE_SETTINGS = {
  'log.showSignature': 'true',
  'log.follow': 'true',
  'log.mailmap': 'false',
  'log.showRoot': 'false',
  'log.decorate': 'full',
  'log.abbrevCommit': 'true',
  'log.date': 'relative',
  'format.pretty': 'oneline',
  'color.ui': 'always',
  'i18n.logOutputEncoding': 'UTF-16',
  'core.quotePath': 'false',
  'core.abbrev': '4',
  'diff.renames': 'false',
  'diff.noprefix': 'true',
  'grep.patternType': 'perl',
  'blame.ignoreRevsFile': '.no-such-list',
  'blame.showEmail': 'true',
  'blame.blankBoundary': 'true',
  'blame.coloring': 'highlightRecent',
  'blame.markIgnoredLines': 'true',
}
