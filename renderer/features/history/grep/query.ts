import type { GrepProgress, GrepQuery } from '../../../../shared/features/history/grep'
import { api } from '../../../data/bridge'
import { poll } from '../../../data/query/poll'
import type { Query } from '../../../data/query/query'

const TYPING_MS = 200
const POLL_MS = 150

/** Its `matches` are all that have been found so far. */
export const grepQuery: Query<[GrepQuery], GrepProgress> = {
  name: 'grep',
  debounceMs: TYPING_MS,
  fetch([query], context) {
    const readMore = async ({ matches }: Pick<GrepProgress, 'matches'> = { matches: [] }) => {
      const progress = await api.grepProgress(query, matches.length)
      return { ...progress, matches: matches.concat(progress.matches) }
    }
    return poll(context, POLL_MS, readMore, ({ isDone }) => isDone)
  },
}
