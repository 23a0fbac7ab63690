// Which parts of the inbox are listed, and in what order.
import { groupBy } from '../../../util/group-by'
import type { Person } from '../mail'
import { VERDICTS, type Reviews, type Verdict } from '../notes'
import type { Applicability, PatchRow, SeriesRow } from '../views'
import type { CommandRuns } from './results'

/** Stands for the owner of the files that CODEOWNERS gives to nobody. */
export const NO_OWNER = 'No owner'

export const VERDICT_FILTERS = { none: 'No verdict', ...VERDICTS } as const
export const APPLICABILITIES: Record<Applicability['status'], string> = {
  clean: 'Applies',
  'three-way': 'Three-way',
  conflict: 'Conflicts',
  applied: 'Already applied',
}
export const STATUS_FILTERS = {
  ...APPLICABILITIES,
  incomplete: 'Damaged or incomplete',
  passed: 'Command passed',
  failed: 'Command failed',
} as const
export const SOURCE_FILTERS = { mail: 'Mail', branch: 'Branches', pull: 'Pull requests' } as const
export const ORDERS = {
  added: 'As added',
  newest: 'Newest first',
  oldest: 'Oldest first',
  author: 'By author',
  title: 'By title',
  size: 'Fewest files first',
} as const
export type Order = keyof typeof ORDERS

export interface Filter {
  search: string
  verdict: keyof typeof VERDICT_FILTERS | null
  status: keyof typeof STATUS_FILTERS | null
  source: keyof typeof SOURCE_FILTERS | null
  isWaiting: boolean
  hidesDone: boolean
}

export const NO_FILTER: Filter = {
  search: '',
  verdict: null,
  status: null,
  source: null,
  isWaiting: false,
  hidesDone: false,
}

export const isFiltering = ({ search, ...others }: Filter): boolean =>
  search.trim() !== '' || Object.values(others).some(Boolean)

/** What is known of the inbox besides its rows. */
export interface Findings {
  reviews: Reviews
  results: Record<string, Applicability>
  runs: CommandRuns
}

/** A patch, or without one the round as a whole. */
export interface Part {
  series: SeriesRow
  patch?: PatchRow
}

/** A verdict on the cover counts for each patch that has none of its own. */
const verdictOf = ({ series, patch }: Part, { reviews }: Findings): Verdict | null =>
  reviews[patch?.key ?? '']?.verdict ?? reviews[series.coverKey ?? '']?.verdict ?? null

/** Commits that conflict one by one can still merge as a whole, or have been squashed, and then that counts. */
function statusOf({ series, patch }: Part, { results }: Findings): Applicability['status'] | undefined {
  const [own, whole] = [patch?.key, series.coverKey].map((key) => results[key ?? '']?.status)
  return whole === 'applied' || (whole && own === 'conflict') ? whole : (own ?? whole)
}

/** The last run of the user's command, unless the round has gained patches since. */
export function runOf({ id, patches }: SeriesRow, runs: CommandRuns): CommandRuns[string] | undefined {
  const run = runs[id]
  return run?.parts.length === patches.length && patches.every(({ key }, at) => key === run.parts[at]) ? run : undefined
}

const isOpen = (part: Part, findings: Findings) => part.series.isNewest && statusOf(part, findings) !== 'applied'

export function isWaitingForMe(part: Part, findings: Findings): boolean {
  return isOpen(part, findings) && (part.series.awaitsMe ?? verdictOf(part, findings) === null)
}

function isDone(part: Part, findings: Findings): boolean {
  const isDecided = ['accepted', 'rejected'].includes(verdictOf(part, findings) ?? '')
  return !isOpen(part, findings) || (isDecided && !part.series.awaitsMe)
}

function hasStatus(part: Part, findings: Findings, status: Filter['status']): boolean {
  const { series, patch } = part
  if (status === 'incomplete') return series.missing.length > 0 || Boolean(patch?.damage)
  if (status !== 'passed' && status !== 'failed') return statusOf(part, findings) === status
  const state = runOf(series, findings.runs)?.state
  return state === status || (state === 'not-run' && status === 'failed')
}

/** So that "zoe" finds "Zoë". */
const folded = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()

const searchable = new WeakMap<object, { author: string; subject: string }>()

function textsOf(row: { author: Person }, subject: string) {
  if (!searchable.has(row))
    searchable.set(row, { author: folded(`${row.author.name} <${row.author.email}>`), subject: folded(subject) })
  return searchable.get(row)!
}

/** Each word or "quoted phrase" must occur in an author or a subject, or only in the one that `author:` or `subject:` names. */
function searchTest(search: string): (part: Part) => boolean {
  const terms = [...folded(search).matchAll(/(?:(author|subject):\s*)?(?:"([^"]*)"?|(\S*))/g)]
    .map(([, field, phrase, word]) => ({ field, text: phrase ?? word! }))
    .filter(({ text }) => text !== '')
  return ({ series, patch }) => {
    if (terms.length === 0) return true
    const texts = [textsOf(series, series.title), ...(patch ? [textsOf(patch, patch.subject)] : [])]
    return terms.every(({ field, text }) =>
      texts.some(
        ({ author, subject }) =>
          (field !== 'subject' && author.includes(text)) || (field !== 'author' && subject.includes(text)),
      ),
    )
  }
}

export function filterTest(filter: Filter, findings: Findings): (part: Part) => boolean {
  const isFound = searchTest(filter.search)
  return (part) =>
    (filter.source === null || filter.source === part.series.source) &&
    (filter.verdict === null || filter.verdict === (verdictOf(part, findings) ?? 'none')) &&
    (filter.status === null || hasStatus(part, findings, filter.status)) &&
    (!filter.isWaiting || isWaitingForMe(part, findings)) &&
    (!filter.hidesDone || !isDone(part, findings)) &&
    isFound(part)
}

/** A round counts by its patches, or by itself if it has none. */
export const partsIn = (series: SeriesRow): Part[] =>
  series.patches.length > 0 ? series.patches.map((patch) => ({ series, patch })) : [{ series }]

/** The rounds of a topic stay together, in the place of the first of them, which is the newest. */
export function inOrder(rows: readonly SeriesRow[], order: Order): readonly SeriesRow[] {
  if (order === 'added') return rows
  const { compare } = new Intl.Collator('en', { numeric: true, sensitivity: 'base' })
  const sizeOf = ({ files }: SeriesRow) => files ?? Number.MAX_SAFE_INTEGER
  const comparisons: Record<typeof order, (a: SeriesRow, b: SeriesRow) => number> = {
    newest: (a, b) => b.time - a.time,
    oldest: (a, b) => a.time - b.time,
    author: (a, b) => compare(a.author.name, b.author.name),
    title: (a, b) => compare(a.title, b.title),
    size: (a, b) => sizeOf(a) - sizeOf(b),
  }
  return [...groupBy(rows, ({ topic }) => topic).values()].sort(([a], [b]) => comparisons[order](a!, b!)).flat()
}
