import { COMMITS_PER_PAGE, type CommitRow, type WalkProgress } from '../../../shared/features/history/commits'
import { isGraph, logOptions, pathspecOf, revisionsOf, type HistoryQuery } from '../../../shared/features/history/query'
import type { SearchTerms } from '../../../shared/features/history/search'
import { displayPath, hasStrayBytes, toText } from '../../../shared/util/bytes'
import { ProblemError, toProblem, type Problem } from '../../../shared/util/problem'
import type { FailureReason } from '../../git/errors'
import type { LogRequest } from '../../git/history/log'
import type { RepositoryState } from '../../state/state'
import { attachedRows } from './attached'
import type { RecordStream } from './record-stream'
import { resolveTerms, startAt } from './search-terms'
import { tipsOf, type Tips } from '../refs/tips'
import { Walk } from './walk'

const PLAIN_PATCH = ['--src-prefix=a/', '--dst-prefix=b/', '--no-ext-diff', '--no-textconv']

async function requestFor(
  state: RepositoryState,
  tips: Tips,
  query: HistoryQuery,
): Promise<{ request: LogRequest; terms: SearchTerms }> {
  const terms = await resolveTerms(state, query)
  const named = await Promise.all(revisionsOf(query, terms).map((revision) => startAt(state, revision)))
  let { follow } = query
  // If the rename is only staged, no commit has the new name yet, so follow the old one.
  if (follow?.revision === 'HEAD')
    follow = { ...follow, path: state.renamedFrom(state.status(follow.path)) ?? follow.path }
  if (follow?.path.includes('\n') && hasStrayBytes(toText(follow.path)))
    throw new ProblemError(`${displayPath(follow.path)} is not UTF-8 and holds a newline, so Git cannot be given it.`)
  // A message search looks in notes too, but only if Git is told to show them.
  const notes = terms.words.length > 0 ? ['--notes'] : []
  const names = follow?.lines ? PLAIN_PATCH : follow ? ['--name-status'] : []
  const request = {
    options: [...logOptions({ ...query, follow }, terms), ...notes, ...names],
    starts: named.length > 0 ? named : query.branches === 'all' ? tips.all : tips.head,
    pathspec: pathspecOf({ ...query, follow }),
    isSearch: !isGraph(query),
  }
  return { request, terms }
}

const NEXT_STEPS: Partial<Record<FailureReason, string>> = {
  'invalid-regex': 'Fix the regular expression, or search by Content for plain text.',
  'no-such-function':
    'Git looks for the name in the lines that it takes for headings of functions. Try a range of lines.',
  'promisor-unreachable': 'This is a partial clone, so this search needs its remote to be reachable.',
}

const problemOf = ({ problem, reason }: RecordStream): Problem | null =>
  problem && { message: problem.message, nextStep: NEXT_STEPS[reason ?? 'other'] ?? problem.nextStep }

const ended = (problem: Problem | null, wanted: string[]): WalkProgress => {
  return { list: '', count: 0, isDone: true, problem, firstRows: [], attached: [], places: wanted.map(() => -1) }
}

/**
 * Keeps the latest graph and the latest search. The graph is kept during a search, so that clearing the search is
 * instant.
 */
export class Walks {
  private readonly kept = new Map<'graph' | 'search', { key: string; walk: Walk }>()
  private requestCount = 0

  async progress(
    state: RepositoryState,
    query: HistoryQuery,
    seen: { list: string; count: number } | null,
    wanted: string[],
  ): Promise<WalkProgress> {
    const requestNumber = ++this.requestCount
    const tips = await tipsOf(state)
    const asked = await requestFor(state, tips, query).catch(toProblem)
    // A newer request has replaced this one. Starting this walk would stop the newer one.
    if (requestNumber !== this.requestCount) return { ...ended(null, wanted), isDone: false }
    if ('message' in asked || asked.request.starts.length === 0) {
      this.stopSearch()
      return ended('message' in asked ? asked : null, wanted)
    }

    const walk = this.walkFor(state, asked.request, tips, seen === null)
    const attachTo = isGraph(query) ? await attachedRows(state, tips, query) : () => []
    const isOld = () => walk.list.count === (walk.list.id === seen?.list ? seen.count : 0)
    if (isOld() && !walk.stream.isDone) await walk.waitForMore()
    const { list, stream } = walk
    return {
      list: list.id,
      count: list.count,
      isDone: stream.isDone,
      problem: problemOf(stream),
      firstRows: list.rows(tips, 0, COMMITS_PER_PAGE),
      attached: attachTo(list, stream.isDone),
      terms: asked.terms,
      places: wanted.map((oid) => list.placeOf(oid)),
    }
  }

  async rows(state: RepositoryState, id: string, start: number, count: number): Promise<CommitRow[] | null> {
    const [list] = [...this.kept.values()].flatMap(({ walk }) => walk.listNamed(id) ?? [])
    return list ? list.rows(await tipsOf(state), start, count) : null
  }

  /** Call when the window no longer shows a list of commits. */
  leave(): void {
    this.requestCount++
    this.stopSearch()
  }

  /** Stops a running search. A finished one is kept. */
  private stopSearch(): void {
    const walk = this.kept.get('search')?.walk
    if (!walk || walk.stream.isDone) return
    walk.stop()
    this.kept.delete('search')
  }

  private walkFor({ reader }: RepositoryState, request: LogRequest, { grafts }: Tips, retries: boolean): Walk {
    const slot = request.isSearch ? 'search' : 'graph'
    // Neither the names of the tips nor their order changes which commits there are.
    const key = JSON.stringify([{ ...request, starts: request.starts.toSorted() }, grafts])
    if (slot === 'graph') this.stopSearch()
    const known = this.kept.get(slot)
    if (known?.key === key && !(retries && known.walk.stream.problem)) return known.walk
    known?.walk.stop()
    const walk = new Walk(reader, request)
    this.kept.set(slot, { key, walk })
    return walk
  }
}
