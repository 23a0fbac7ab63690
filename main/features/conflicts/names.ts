import { visible } from '../../../shared/util/bytes'
import type { StageName, StageNames } from '../../../shared/features/conflicts/conflict'
import { shortOid } from '../../../shared/model/entry'
import type { Branch } from '../../../shared/model/repository'
import type { Origin } from '../../git/conflicts/origin'

const named = (name: string, role: string): StageName => ({ name: visible(name), role: visible(role) })

function namesFor({ kind, commit = '', subject, source, onto }: Origin, label: string): Partial<StageNames> {
  const id = shortOid(commit)
  const quoted = subject ? ` “${subject}”` : ''
  const before = (what: string) => named('Base', `Before ${what}`)
  switch (kind) {
    case 'merge':
      return { theirs: named(source ?? id, `Being merged in, at ${id}${quoted}`) }
    case 'rebase':
      return {
        ours: named(onto!, 'The new base, with the commits replayed so far'),
        base: before(id),
        theirs: named(source ?? id, `Your commit ${id}${quoted}, being replayed`),
      }
    case 'cherry-pick':
      return { base: before(id), theirs: named(id, `Being cherry-picked:${quoted}`) }
    case 'revert':
      return { base: named('Base', `As ${id} left it`), theirs: named(`revert of ${id}`, `As it was before${quoted}`) }
    case 'am':
      return { base: before('the patch'), theirs: named('the patch', `Being applied:${quoted}`) }
    case 'stash':
      return { base: before('the stashed changes'), theirs: named(source ?? 'the stash', `Stashed changes${quoted}`) }
    case 'switch':
      return { base: before('your local changes'), theirs: named('local changes', 'Brought along when you switched') }
    case 'unknown':
      return { theirs: named(/^(theirs)?$/.test(label) ? 'the other side' : label, 'The incoming changes') }
  }
}

/** What to call each stage. `label` is the incoming side's label in the conflict markers. */
export function nameStages(origin: Origin, branch: Branch, label: string): StageNames {
  const names = {
    ours: named(
      branch.name ?? shortOid(branch.commit ?? 'HEAD'),
      `The ${branch.name ? 'branch' : 'commit'} that you are on`,
    ),
    base: named('Base', 'What both sides started from'),
    ...namesFor(origin, label),
  } as StageNames
  // The names can be equal, such as when a branch is rebased onto one of its own commits.
  if (names.ours.name === names.theirs.name)
    names.theirs.name = origin.commit ? shortOid(origin.commit) : 'the other side'
  return names
}
