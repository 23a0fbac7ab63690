import * as z from 'zod'
import type { GitCommand } from '../../command/command'
import { literalElement } from '../../pathspec/literal'
import { pathSchema } from '../../util/schemas'
import { lineRangeArgument, tracedLinesSchema } from './lines'

export const SEARCH_KINDS = ['message', 'author', 'content', 'regex', 'revision'] as const
export type SearchKind = (typeof SEARCH_KINDS)[number]

const lineSchema = z.string().regex(/^[^\0\n]*$/)

export const historyQuerySchema = z.object({
  branches: z.enum(['all', 'current']),
  by: z.enum(SEARCH_KINDS),
  /** Empty for no search. */
  text: lineSchema,
  elements: z.array(z.string()),
  /** Follows one file, or some `lines` of it, back through its renames. If set, `branches` and `elements` are ignored. */
  follow: z.object({ path: pathSchema, revision: z.string(), lines: tracedLinesSchema.optional() }).nullable(),
})
export type HistoryQuery = z.infer<typeof historyQuerySchema>

/** Only a list that leaves out no commit can be drawn as a graph. */
export const isGraph = ({ text, elements, follow }: HistoryQuery): boolean =>
  text === '' && elements.length === 0 && !follow

/** The revision or range that the user chose to start from, if any. */
export const revisionOf = ({ by, text, follow }: HistoryQuery): string | null =>
  by === 'revision' && text !== '' ? text : (follow?.revision ?? null)

/** `A..B` or `A...B`, where an end that is left out is HEAD. */
export function splitRange(text: string): { from: string; dots: string; to: string } | null {
  const [, from, dots, to] = /^([^:]*?)(\.{2,3})([^:]*)$/.exec(text) ?? []
  return dots ? { from: from || 'HEAD', dots, to: to || 'HEAD' } : null
}

export const pathspecOf = ({ follow, elements }: HistoryQuery): string[] =>
  follow?.lines ? [] : follow ? [literalElement(follow.path)] : elements

function searchOptions({ by, text }: HistoryQuery): string[] {
  if (text === '') return []
  return {
    message: ['-i', '-F', `--grep=${text}`],
    author: ['-i', '-F', `--author=${text}`],
    content: [`-S${text}`],
    regex: [`-G${text}`],
    revision: splitRange(text) ? [] : ['--no-walk'],
  }[by]
}

/** Without this option, commits made in the same second, as in a rebase, can come in any order. */
export const CHILDREN_FIRST = '--date-order'

/** The options of `git log` that choose and order the commits. */
export function logOptions(query: HistoryQuery): string[] {
  // With -L, Git puts children first by itself.
  if (query.follow?.lines) return ['-L', lineRangeArgument(query.follow.lines, query.follow.path)]
  const options = [...searchOptions(query), ...(query.follow ? ['--follow'] : [])]
  return options.includes('--no-walk') ? options : [CHILDREN_FIRST, ...options]
}

/** What a person would type to list the same commits. */
export function logCommand(query: HistoryQuery): GitCommand {
  const revision = revisionOf(query)
  const everyBranch = query.branches === 'all' ? ['HEAD', '--branches', '--remotes', '--tags'] : []
  const named = revision?.startsWith('-') ? ['--end-of-options', revision] : [revision ?? '']
  const starts = revision === null ? everyBranch : revision === 'HEAD' && query.follow ? [] : named
  const pathspec = pathspecOf(query)
  const options = [...(isGraph(query) ? ['--graph'] : []), ...logOptions(query)]
  return { argv: ['git', 'log', ...options, ...starts, ...(pathspec.length > 0 ? ['--', ...pathspec] : [])] }
}
