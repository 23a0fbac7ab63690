import { closest, distance } from 'fastest-levenshtein'
import { visible } from '../../../shared/util/bytes'
import { memo } from '../../../shared/util/memo'
import { Refused } from '../../plan/refusal'
import { perState, type RepositoryState } from '../../state/state'
import { revisionNames, tipsOf } from './tips'

const MAX_TYPOS = 2

/** Why a revision names no commit, and what to do about it. */
export async function explainRevision(state: RepositoryState, revision: string): Promise<Refused> {
  const shown = `'${visible(revision)}'`
  if (revision === '') return new Refused('rejected', 'No revision is given.', 'Name a branch, a tag or a commit.')
  if (!state.branch.commit && /^(HEAD|@)($|[~^])/.test(revision))
    return new Refused('rejected', 'This branch has no commits yet.', 'Make the first one in Changes.')

  const type = /[\0\n]/.test(revision) ? 'missing' : await state.reader.objectType(revision)
  if (type === 'ambiguous') return new Refused('rejected', `More than one id starts with ${shown}.`, 'Type more of it.')
  if (type !== 'missing')
    return new Refused(
      'rejected',
      `${shown} names a ${type === 'blob' ? 'file' : type}, not a commit.`,
      'Name a commit.',
    )

  const { shallow } = await tipsOf(state)
  const deepen = shallow.size > 0 && 'This clone is shallow; git fetch --unshallow gets the older commits.'
  const [, stem, steps] = /^(.+?)((?:[~^]\d*)+)$/.exec(revision) ?? []
  if (stem && (await state.reader.resolve(stem, 'commit'))) {
    const message = `There is no ${shown}: ${visible(stem)} has no such ancestor as ${steps}.`
    return new Refused('rejected', message, deepen || 'Go back fewer steps.')
  }
  const [name, names] = [stem ?? revision, await revisionNames(state)]
  const nearest = names.find((other) => other.endsWith(`/${name}`)) ?? (names.length > 0 && closest(name, names))
  const isNear = nearest && (nearest.endsWith(`/${name}`) || distance(name, nearest) <= MAX_TYPOS)
  return new Refused(
    'rejected',
    `There is no branch, tag or commit ${shown}.`,
    isNear ? `Did you mean ${visible(nearest)}?` : deepen || 'Check the spelling, or fetch if it is on a remote.',
  )
}

const resolved = perState((state) =>
  memo(async (revision: string) => {
    const oid = await state.reader.resolve(revision, 'commit')
    if (!oid) throw await explainRevision(state, revision)
    return oid
  }, 100),
)

/** Resolves a revision to a commit id. If there is no such commit, throws an error with the cause and the next step. */
export const commitNamed = (state: RepositoryState, revision: string): Promise<string> => resolved(state)(revision)
