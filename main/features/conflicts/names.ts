import { visible } from '../../../shared/util/bytes'
import type { StageName, StageNames } from '../../../shared/features/conflicts/conflict'
import { shortOid } from '../../../shared/model/entry'
import type { Branch } from '../../../shared/model/repository'
import type { Origin } from '../../git/conflicts/origin'

const named = (name: string, whose: string, role: string): StageName => ({
  name: visible(name),
  whose,
  role: visible(role),
})

const baseAs = (role: string) => named('Base', 'shared', role)

function namesFor(origin: Origin, current: StageName, label: string): Partial<StageNames> {
  const { kind, commit = '', subject, source, onto, isFromRemote } = origin
  const id = shortOid(commit)
  const quoted = subject ? ` “${subject}”` : ''
  const before = (what: string) => baseAs(`Before ${what}`)
  const remoteOr = (whose: string) => (isFromRemote ? 'the remote’s' : whose)
  // Both sides are the user's own when uncommitted changes come back.
  const checkedOut = { ...current, whose: 'checked out' }
  switch (kind) {
    case 'merge':
      return { theirs: named(source ?? id, remoteOr('incoming'), `Being merged in, at ${id}${quoted}`) }
    case 'rebase':
      return {
        ours: named(onto!, remoteOr('upstream'), 'The new base, with the commits replayed so far'),
        base: before(id),
        theirs: named(source ?? id, 'yours', `Your commit ${id}${quoted}, being replayed`),
      }
    case 'cherry-pick':
      return { base: before(id), theirs: named(id, 'picked', `Being cherry-picked:${quoted}`) }
    case 'revert':
      return {
        base: baseAs(`As ${id} left it`),
        theirs: named(`revert of ${id}`, 'incoming', `As it was before${quoted}`),
      }
    case 'am':
      return { base: before('the patch'), theirs: named('the patch', 'incoming', `Being applied:${quoted}`) }
    case 'stash':
      return {
        ours: checkedOut,
        base: before('the stashed changes'),
        theirs: named(source ?? 'the stash', 'stashed', `Stashed changes${quoted}`),
      }
    case 'switch':
      return {
        ours: checkedOut,
        base: before('your local changes'),
        theirs: named('local changes', 'yours', 'Brought along when you switched'),
      }
    case 'unknown':
      return { theirs: named(/^(theirs)?$/.test(label) ? 'the other side' : label, 'incoming', 'The incoming changes') }
  }
}

/** What to call each stage. `label` is the incoming side's label in the conflict markers. */
export function nameStages(origin: Origin, branch: Branch, label: string): StageNames {
  const ours = named(
    branch.name ?? shortOid(branch.commit ?? 'HEAD'),
    'yours',
    `The ${branch.name ? 'branch' : 'commit'} that you are on`,
  )
  const names = { ours, base: baseAs('What both sides started from'), ...namesFor(origin, ours, label) } as StageNames
  // The names can be equal, such as when a branch is rebased onto one of its own commits.
  if (names.ours.name === names.theirs.name)
    names.theirs.name = origin.commit ? shortOid(origin.commit) : 'the other side'
  return names
}
