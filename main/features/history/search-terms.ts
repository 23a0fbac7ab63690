import { dateForGit } from '../../../shared/features/history/dates'
import { splitRange, termsOf, type HistoryQuery } from '../../../shared/features/history/query'
import type { SearchTerms } from '../../../shared/features/history/search'
import { visible } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import type { RepositoryState } from '../../state/state'
import { commitNamed } from '../refs/commit-named'

/** Each costs a call to Git. */
const MAX_REVISIONS = 20

/** A revision or a range, with ids in place of its names. */
export async function startAt(state: RepositoryState, revision: string): Promise<string> {
  const range = splitRange(revision)
  if (!range) return commitNamed(state, revision)
  return (await commitNamed(state, range.from)) + range.dots + (await commitNamed(state, range.to))
}

function checkDates(terms: SearchTerms): void {
  for (const bound of ['since', 'until'] as const) {
    const wrong = terms[bound].find((date) => dateForGit(date, bound) === null)
    if (wrong !== undefined)
      throw new ProblemError(
        `'${visible(wrong)}' is not a date.`,
        `Write ${bound}:2024-05-31, ${bound}:2024, ${bound}:yesterday or ${bound}:2weeks.`,
      )
  }
}

/** A word that only looks like a revision is searched for in the messages. */
export async function resolveTerms(state: RepositoryState, query: HistoryQuery): Promise<SearchTerms> {
  const terms = termsOf(query)
  checkDates(terms)
  if (terms.ids.length + terms.rev.length > MAX_REVISIONS)
    throw new ProblemError(`A search takes at most ${MAX_REVISIONS} ids or revisions.`, 'Name a range, such as v1..v2.')
  const starts = await Promise.all(terms.ids.map((word) => startAt(state, word).catch(() => null)))
  const ids = terms.ids.filter((_, at) => starts[at])
  const words = [...terms.words, ...terms.ids.filter((_, at) => !starts[at])]
  if ((await state.constants.backend()) === 'git') return { ...terms, ids, words }
  // The built-in backend looks for one text and one author.
  if (terms.author.length > 1)
    throw new ProblemError('A search for several authors needs Git.', 'Name one, or install Git.')
  return { ...terms, ids, words: words.length > 1 ? [words.join(' ')] : words }
}
