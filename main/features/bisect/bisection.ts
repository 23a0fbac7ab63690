// Reads a bisection from Git's own files and refs, so that it is the same whoever began it.
import { splitCommandLine } from '../../../shared/command/split'
import type { Mark, Terms } from '../../../shared/features/bisect/status'
import type { RepositoryState } from '../../state/state'
import { readStateFile } from '../refs/operation'

export interface Bisection {
  terms: Terms
  origin: string
  bad: string | null
  good: string[]
  skipped: string[]
  /** As Git passes them to its walk. That includes the `--` before them, which is then a path too. */
  names: string[]
  firstParent: boolean
  /** BISECT_HEAD, which only a bisection with `--no-checkout` has. */
  head: string | null
  /** Git has made sure that each merge base of the bad commit and the good ones is good. */
  hasCheckedAncestors: boolean
  /** The commits that `git bisect start` was given, and the marks since. */
  log: { start: Mark[]; marks: Mark[] }
}

/** Git logs a mark as a comment with its commit's id. The line of `start` has the names as they were typed. */
function parseLog(log: string, terms: Terms): Bisection['log'] {
  const marksIn = (text: string) =>
    [...text.matchAll(/^# (\S+): \[([0-9a-f]{40,64})\]/gm)]
      .map(([, term, oid]) => ({ term: term!, oid: oid! }))
      .filter(({ term }) => [terms.bad, terms.good, 'skip'].includes(term))
  const startAt = Math.max(0, log.search(/^git bisect start/m))
  return { start: marksIn(log.slice(0, startAt)), marks: marksIn(log.slice(startAt)) }
}

export const pathspecOf = ({ names }: Bisection): string[] => names.slice(names[0] === '--' ? 1 : 0)

export async function readBisection(state: RepositoryState): Promise<Bisection | null> {
  const { reader } = state
  const origin = await readStateFile(state, 'BISECT_START')
  if (origin === '') return null
  const [termLines, names, log, firstParent, ancestors, refs, head] = await Promise.all([
    readStateFile(state, 'BISECT_TERMS'),
    readStateFile(state, 'BISECT_NAMES'),
    readStateFile(state, 'BISECT_LOG'),
    reader.gitFile('BISECT_FIRST_PARENT'),
    reader.gitFile('BISECT_ANCESTORS_OK'),
    reader.bisectRefs(),
    reader.resolve('BISECT_HEAD', 'commit'),
  ])
  const [bad = 'bad', good = 'good'] = termLines.split('\n').filter(Boolean)
  const marked = (term: string) =>
    refs.flatMap(([name, oid]) => (name !== bad && name.startsWith(`${term}-`) ? oid : []))
  return {
    terms: { bad, good },
    origin,
    bad: refs.find(([name]) => name === bad)?.[1] ?? null,
    good: marked(good),
    skipped: marked('skip'),
    names: names === '' ? [] : splitCommandLine(names).words.map(({ text }) => text),
    firstParent: firstParent !== null,
    head,
    hasCheckedAncestors: ancestors !== null,
    log: parseLog(log, { bad, good }),
  }
}
