import { memo } from '../../../shared/util/memo'
import { bytesOf } from '../../fs/buffers'
import type { BisectRange } from '../../git/history/bisect'
import { perRepository, type RepositoryState } from '../../state/state'

// A range is made of ids, so one walk serves every refresh until the next mark.
const walks = perRepository(() =>
  memo(
    async ({ state, range }: { state: RepositoryState; range: BisectRange }) =>
      new Set(bytesOf(await state.reader.bisectCandidates(range)).match(/\w+/g)),
    2,
    ({ range }) => JSON.stringify(range),
  ),
)

/** The commits that may be the first bad one, newest first. */
export const candidatesIn = (state: RepositoryState, range: BisectRange): Promise<ReadonlySet<string>> =>
  walks(state)({ state, range })
