// Short lists of the current branch's commits, for editing them in the graph.
import type { CommitSummary, Head, TargetCommit } from '../../../shared/features/history/commits'
import { CHILDREN_FIRST } from '../../../shared/features/history/query'
import { successorsOf } from '../../../shared/features/history/successors'
import { literalElement } from '../../../shared/pathspec/literal'
import type { Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import type { RepositoryState } from '../../state/state'
import { parseCommit } from './commit-list'
import { RecordStream } from './record-stream'

const MAX_FOLLOWED = 2000
const MAX_TARGETS = 1000
/** Enough for a hint, and few enough for any command line. */
const MAX_HINT_FILES = 50

async function listCommits({ reader }: RepositoryState, start: string, options: string[], pathspec: string[] = []) {
  const commits: CommitSummary[] = []
  const opening = reader.openLog({ options, starts: [start], pathspec, isSearch: false })
  const stream = new RecordStream(reader, opening, '\n', (line) => line[0] === '\0' && commits.push(parseCommit(line)))
  await stream.finished
  if (stream.problem) throw new ProblemError(stream.problem.message, stream.problem.nextStep)
  return commits
}

async function rewrittenBetween(state: RepositoryState, from: string, to: string, oids: string[]) {
  const oldestFirst = async (range: string) =>
    (await listCommits(state, range, [CHILDREN_FIRST, `--max-count=${MAX_FOLLOWED}`])).reverse()
  const gone = await oldestFirst(`${to}..${from}`)
  if (!gone.some(({ oid }) => oids.includes(oid))) return []
  const come = await oldestFirst(`${from}..${to}`)
  const successors = successorsOf(gone, come)
  const known = new Map(come.map((commit) => [commit.oid, commit]))
  for (const oid of new Set(oids.flatMap((each) => successors.get(each) ?? [])))
    if (!known.has(oid)) known.set(oid, (await listCommits(state, oid, ['--max-count=1']))[0]!)
  return oids.map((oid) => known.get(successors.get(oid) ?? ''))
}

export async function followCommits(state: RepositoryState, since: Head, oids: string[]) {
  // In the middle of a rebase, the branch has not moved yet.
  const { name, commit } = state.gitFolder.operation === 'rebase' ? since : state.branch
  const hasMoved = since.commit && commit && since.name === name && since.commit !== commit && oids.length > 0
  // If the old commits have been pruned, there is nothing to follow.
  const found = hasMoved ? await rewrittenBetween(state, since.commit!, commit, oids).catch(() => []) : []
  return { head: { name, commit }, successors: oids.map((_, at) => found[at] ?? null) }
}

export async function targetCommits(state: RepositoryState, paths: Bytes[] | null): Promise<TargetCommit[]> {
  const head = state.branch.commit
  if (!head) return []
  const line = await listCommits(state, head, ['--first-parent', `--max-count=${MAX_TARGETS}`])
  const merge = line.findIndex(({ parents }) => parents.length > 1)
  const commits = merge < 0 ? line : line.slice(0, merge)
  const files = (paths ?? state.changed.filter(({ staged }) => staged).map(({ path }) => path)).slice(0, MAX_HINT_FILES)
  const base = commits.at(-1)?.parents[0]
  const touching =
    files.length > 0 && commits.length > 0
      ? await listCommits(
          state,
          base ? `${base}..${head}` : head,
          [],
          files.map((path) => literalElement(path)),
        )
      : []
  return commits.map((commit) => ({ ...commit, hasSameFiles: touching.some(({ oid }) => oid === commit.oid) }))
}
