import { actionOf } from '../../../../shared/model/action'
import type { Offer } from '../../../../shared/model/plan'
import { note } from '../../../../shared/pathspec/advice/advice'
import { displayPath, toText } from '../../../../shared/util/bytes'
import { countOf, listOf } from '../../../../shared/util/wording'
import { dropUnmatched } from '../../../plan/simulate/unmatched'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { checkout } from '../../refs/verbs/checkout'
import { filesFrom } from '../../../plan/explain/flows'
import { clean } from './clean'
import { restore } from './restore'

/** `git restore` leaves a submodule at its commit, unless submodule.recurse is set. */
async function pointToUpdate(
  { state, advice }: Request<'discard'>,
  selected: Uint8Array,
): Promise<Offer[] | undefined> {
  const moved = state.changed.filter(
    ({ position, submodule, conflict }) => selected[position] && submodule?.moved && !conflict,
  )
  if (moved.length === 0 || (await state.config()).flag('submodule.recurse')) return undefined
  const names = listOf(moved.map(({ path }) => displayPath(path)))
  advice.push(
    note('side-effect', null, `Discard moves no submodule. Update takes ${names} back to the recorded commit.`),
  )
  const update = actionOf('submodule update', { checkout: true }, ...moved.map(({ path }) => toText(path)))
  return [{ label: moved.length === 1 ? 'Update the submodule' : 'Update the submodules', action: update }]
}

/** Git has no single command for discarding: untracked files are cleaned, and tracked ones are restored. */
async function predict(request: Request<'discard'>): Promise<Prediction> {
  const { state, action, picked, advice } = request
  const { hits, selected } = await picked.in(state)
  const unmatched = picked.including.filter((index) => hits[index]!.length === 0)
  await dropUnmatched(request, unmatched, { because: 'has no change to discard for' })

  const part = (
    verb: Verb<'clean' | 'restore' | 'checkout'>,
    options: typeof action.options,
    takes: (position: number) => unknown,
  ) => {
    if (!state.changed.some(({ position }) => selected[position] && takes(position))) return null
    const isUsed = (index: number) => hits[index]!.some((at) => selected[at] && takes(at))
    const narrowed = picked.without(picked.including.filter((index) => !isUsed(index)))!
    return verb.predict({ ...request, picked: narrowed, action: { ...action, verb: verb.name, options } })
  }
  const conflicts = state.changed.filter(({ position, conflict }) => conflict && selected[position]).length
  if (conflicts > 0)
    advice.push(note('side-effect', null, `${countOf(conflicts, 'file')} in conflict will be left alone.`))
  const [restorer, skipConflictsOption] = action.classic ? [checkout, 'force'] : [restore, 'ignore-unmerged']
  // Clean goes first. After a restore of .gitignore it would delete files that the plan saw as ignored.
  const isCleaned = (at: number) => !action.options.tracked && state.statusAt(at)?.untracked
  const cleaning = await part(clean, { force: true }, isCleaned)
  const restoring = await part(restorer, { [skipConflictsOption]: conflicts > 0 }, (at) => state.statusAt(at)?.unstaged)
  const parts = [cleaning, restoring].filter((prediction) => prediction !== null)

  return {
    offers: await pointToUpdate(request, selected),
    commands: parts.flatMap(({ commands }) => commands),
    affectedPaths: parts.flatMap(({ affectedPaths = [] }) => affectedPaths),
    leftAlone: cleaning?.leftAlone,
    matchingQuirks: parts.flatMap(({ matchingQuirks = [] }) => matchingQuirks),
    confirm: cleaning?.confirm,
  }
}

export const discard: Verb<'discard'> = {
  name: 'discard',
  seesUntracked: ({ options }) => !options.tracked,
  typable: false,
  // `tracked` leaves untracked files alone, for a list that hides them.
  options: [{ name: 'tracked' }],
  unsupported: [],
  matcher: { tracksMatches: true },
  staysInSelection: true,
  presets: [
    {
      label: 'Discard',
      help: 'Throw away unstaged changes and untracked files',
      commandHint: 'git clean -f && git restore',
    },
  ],
  title: () => 'Discard',
  explain: () => 'Sets tracked files back to their versions in the index, and deletes untracked ones.',
  predict,
  flows: (_, plan) => filesFrom(null, plan),
}
