import type { Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { note } from '../../../../shared/pathspec/advice/advice'
import type { OptionSpec } from '../../../../shared/model/verbs'
import { Refused } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Verb } from '../../../plan/verb'
import { QUIET } from '../../../plan/common-options'

const WITH_INDEX = [{ name: 'index' }, QUIET]

const named = ({ operands = [] }: Action, at = 0) => visible(operands[at] ?? 'the newest stash')

function stashVerb(subcommand: string, title: string, options: OptionSpec[], explain: Verb['explain']): Verb {
  const refsOnly = subcommand === 'drop' || subcommand === 'clear'
  const verb: Verb = {
    name: `stash ${subcommand}`,
    takesWords: true,
    options,
    unsupported: [],
    presets: [],
    title: () => title,
    explain,
    predict: async (request) => {
      const rehearsed = await rehearse(request, [spell(verb, request)], { refsOnly, mayStop: !refsOnly }).catch(
        (error: unknown) => {
          // Stashing what is in the way would renumber the stash that was meant.
          throw error instanceof Refused ? error.with({ offers: [] }) : error
        },
      )
      if (rehearsed.stops && subcommand !== 'apply') {
        request.advice.push(note('side-effect', null, 'Since there are conflicts, Git keeps the stash.'))
      }
      return refsOnly ? { ...rehearsed, destructive: true } : rehearsed
    },
  }
  return verb
}

export const STASH_VERBS = [
  stashVerb('apply', 'Apply stash', WITH_INDEX, (action) => `Merges ${named(action)} into the files, and keeps it.`),
  stashVerb('pop', 'Pop stash', WITH_INDEX, (action) => `Merges ${named(action)} into the files, and drops it.`),
  stashVerb('drop', 'Drop stash', [QUIET], (action) => `Throws ${named(action)} away.`),
  stashVerb('clear', 'Drop all stashes', [], () => 'Throws every stash away.'),
  stashVerb(
    'branch',
    'Branch from stash',
    [],
    (action) => `Makes a branch where ${named(action, 1)} was made, and pops it there.`,
  ),
]
