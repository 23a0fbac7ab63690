import * as z from 'zod'
import type { GitCommand } from '../../command/command'
import { literalElement } from '../../pathspec/literal'
import { pathSchema } from '../../util/schemas'
import { dateForGit } from './dates'
import { lineRangeArgument, tracedLinesSchema } from './lines'
import { LIKE_REVISION, parseSearch, type SearchTerms } from './search'

export const SEARCH_KINDS = ['commit', 'content', 'regex'] as const
export type SearchKind = (typeof SEARCH_KINDS)[number]

export const lineSchema = z.string().regex(/^[^\0\n]*$/)

export const historyQuerySchema = z.object({
  branches: z.enum(['all', 'current']),
  firstParent: z.boolean().optional(),
  by: z.enum(SEARCH_KINDS),
  /** Empty for no search. */
  text: lineSchema,
  elements: z.array(z.string()),
  /** Follows one file, or some `lines` of it, back through its renames. If set, `branches`, `firstParent` and `elements` are ignored. */
  follow: z.object({ path: pathSchema, revision: z.string(), lines: tracedLinesSchema.optional() }).nullable(),
})
export type HistoryQuery = z.infer<typeof historyQuerySchema>

/** Only a list that leaves out no commit can be drawn as a graph. */
export const isGraph = ({ text, elements, follow }: HistoryQuery): boolean =>
  text === '' && elements.length === 0 && !follow

export const termsOf = ({ by, text }: HistoryQuery): SearchTerms => parseSearch(by === 'commit' ? text : '')

/** The revisions and ranges that the user chose to start from. */
export const revisionsOf = ({ follow }: HistoryQuery, { ids, rev }: SearchTerms): string[] =>
  follow ? [follow.revision] : [...ids, ...rev]

/** `A..B` or `A...B`, where an end that is left out is HEAD. */
export function splitRange(text: string): { from: string; dots: string; to: string } | null {
  const [, from, dots, to] = /^([^:]*?)(\.{2,3})([^:]*)$/.exec(text) ?? []
  return dots ? { from: from || 'HEAD', dots, to: to || 'HEAD' } : null
}

export const pathspecOf = ({ follow, elements }: HistoryQuery): string[] =>
  follow?.lines ? [] : follow ? [literalElement(follow.path)] : elements

function searchOptions({ by, text }: HistoryQuery, terms: SearchTerms): string[] {
  if (text !== '' && by !== 'commit') return [`${by === 'content' ? '-S' : '-G'}${text}`]
  const { words, author } = terms
  const texts = [...words.map((word) => `--grep=${word}`), ...author.map((name) => `--author=${name}`)]
  const dates = (['since', 'until'] as const).flatMap((bound) =>
    terms[bound].map((date) => `--${bound}=${dateForGit(date, bound) ?? date}`),
  )
  return [...(texts.length > 0 ? ['-i', '-F'] : []), ...(words.length > 1 ? ['--all-match'] : []), ...texts, ...dates]
}

/** Without this option, commits made in the same second, as in a rebase, can come in any order. */
export const CHILDREN_FIRST = '--date-order'

/** The options of `git log` that choose and order the commits. */
export function logOptions(query: HistoryQuery, terms: SearchTerms): string[] {
  const { follow, elements, firstParent } = query
  // With -L, Git puts children first by itself.
  if (follow) return follow.lines ? ['-L', lineRangeArgument(follow.lines, follow.path)] : [CHILDREN_FIRST, '--follow']
  const options = searchOptions(query, terms)
  // An id by itself asks for that commit. With anything else, it is where the search starts.
  const hasOnlyIds = terms.ids.length > 0 && options.length + elements.length + terms.rev.length === 0
  if (hasOnlyIds && !terms.ids.some(splitRange)) return ['--no-walk']
  return [CHILDREN_FIRST, ...(firstParent ? ['--first-parent'] : []), ...options]
}

/** What follows the revisions. Git refuses a name that is also a file's, such as `docs`, unless `--` comes after it. */
export function pathArguments(revisions: string[], pathspec: string[]): string[] {
  const hasPlainName = revisions.some((revision) => !LIKE_REVISION.test(revision))
  return hasPlainName || pathspec.length > 0 ? ['--', ...pathspec] : []
}

/** What a person would type to list the same commits. */
export function logCommand(query: HistoryQuery, terms = termsOf(query)): GitCommand {
  const revisions = revisionsOf(query, terms)
  const everyBranch = query.branches === 'all' ? ['HEAD', '--branches', '--remotes', '--tags'] : []
  const named = revisions.some((name) => name.startsWith('-')) ? ['--end-of-options', ...revisions] : revisions
  const starts = revisions.length === 0 ? everyBranch : query.follow?.revision === 'HEAD' ? [] : named
  const pathspec = pathspecOf(query)
  const options = [...(isGraph(query) ? ['--graph'] : []), ...logOptions(query, terms)]
  return { argv: ['git', 'log', ...options, ...starts, ...pathArguments(revisions, pathspec)] }
}
