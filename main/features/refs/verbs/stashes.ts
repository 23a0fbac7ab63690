import type { Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { note } from '../../../../shared/pathspec/advice/advice'
import { Refused } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Verb } from '../../../plan/verb'
import { QUIET } from '../../../plan/common-options'
import { mergedFrom } from '../../../plan/explain/flows'
import { NEW_BRANCH } from '../../../plan/explain/roles'

const WITH_INDEX = [{ name: 'index' }, QUIET]

const named = ({ operands = [] }: Action, at = 0) => visible(operands[at] ?? 'the newest stash')

type Name = `stash ${'apply' | 'pop' | 'drop' | 'clear' | 'branch'}`

interface StashVerb extends Pick<Verb, 'options' | 'help' | 'title' | 'explain'> {
  name: Name
  /** The verb drops stashes, and changes no file. */
  onlyDrops?: true
  /** The verb drops the stash after applying it without a conflict. */
  pops?: true
}

function stashVerb({ onlyDrops, pops, ...described }: StashVerb): Verb<Name> {
  const verb: Verb<Name> = {
    ...described,
    takesOperands: true,
    unsupported: [],
    predict: async (request) => {
      const options = { refsOnly: onlyDrops, mayStop: !onlyDrops }
      const rehearsed = await rehearse(request, [spell(verb, request)], options).catch((error: unknown) => {
        // Do not offer to stash what is in the way: that would renumber the stash that the user meant.
        throw error instanceof Refused ? error.with({ offers: [] }) : error
      })
      if (rehearsed.stops && pops)
        request.advice.push(note('side-effect', null, 'Since there are conflicts, Git keeps the stash.'))
      return onlyDrops ? { ...rehearsed, destructive: true } : rehearsed
    },
    flows: (_, plan) => mergedFrom('the stash', plan),
  }
  return verb
}

export const STASH_VERBS: Verb<Name>[] = [
  stashVerb({
    name: 'stash apply',
    options: WITH_INDEX,
    help: {
      text: 'Brings the changes of a stash back, and keeps the stash.',
      roles: ['stash'],
      options: { index: 'Also stages again what was staged when the stash was made.' },
    },
    title: () => 'Apply stash',
    explain: (action) => `Merges ${named(action)} into the files, and keeps it.`,
  }),
  stashVerb({
    name: 'stash pop',
    options: WITH_INDEX,
    pops: true,
    help: {
      text: 'Brings the changes of a stash back, and drops it unless they conflict.',
      roles: ['stash'],
      options: { index: 'Also stages again what was staged when the stash was made.' },
    },
    title: () => 'Pop stash',
    explain: (action) => `Merges ${named(action)} into the files, and drops it.`,
  }),
  stashVerb({
    name: 'stash drop',
    options: [QUIET],
    onlyDrops: true,
    help: {
      text: 'Throws one stash away.',
      roles: ['stash'],
    },
    title: () => 'Drop stash',
    explain: (action) => `Throws ${named(action)} away.`,
  }),
  stashVerb({
    name: 'stash clear',
    options: [],
    onlyDrops: true,
    help: {
      text: 'Throws every stash away.',
    },
    title: () => 'Drop all stashes',
    explain: () => 'Throws every stash away.',
  }),
  stashVerb({
    name: 'stash branch',
    options: [],
    pops: true,
    help: {
      text: 'Starts a branch where a stash was made, and pops the stash there.',
      roles: [NEW_BRANCH, 'stash'],
    },
    title: () => 'Branch from stash',
    explain: (action) => `Makes a branch where ${named(action, 1)} was made, and pops it there.`,
  }),
]
