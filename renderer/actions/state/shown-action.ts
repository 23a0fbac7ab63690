// Which action the command bar shows: one that is typed or pinned, else one that is pointed at, else the picker's.
import { useSyncExternalStore } from 'react'
import { isEmptySelection, NO_PATHS, type Selection, type Action } from '../../../shared/model/action'
import type { TypedCommand } from '../../../shared/model/plan'
import { defineQuery } from '../../data/query/query'
import { api } from '../../data/bridge'
import { sharedQuery } from '../../data/query/shared-query'
import { memoizeLast } from '../../data/memoize'
import { needsPickingSlot, pickerSlot } from '../slots'
import { prefersClassic } from '../../data/settings'
import { isViewShown, HOME_VIEW, useView } from '../../data/views'
import { useApp } from '../../data/app'
import { combine, type Subscribable } from '../../data/subscribable'
import { withoutUntracked } from './as-listed'
import { useCommand, isWaitingForRun, type Form } from './store'

const parseQuery = defineQuery({
  name: 'parseTyped',
  oneAtATime: true,
  fetch: async ([line]: [string | null]) => (line === null ? null : api.parseLine(line)),
})

/** What the typed command parses to. */
const parsedCommand = sharedQuery(parseQuery, {
  args: () => [useCommand.getState().typed],
  sources: () => [useCommand],
})

export function useParsedCommand(): TypedCommand | null {
  const isTyped = useCommand(({ typed }) => typed !== null)
  return parsedCommand.use(({ data }) => (isTyped && data) || null)
}

const actionOfForm = memoizeLast((form: Form, picked: Selection, classic: boolean, hides: boolean): Action => {
  const isUnfiltered = picked.kind === 'pattern' && isEmptySelection(picked)
  const paths: Selection = isUnfiltered ? { kind: 'pattern', elements: form.everything } : picked
  const selection = form.takesPaths ? paths : NO_PATHS
  const action = { verb: form.verb, options: form.options, selection, operand: form.operand || undefined, classic }
  return hides ? withoutUntracked(action) : action
})

/** The command bar's verb, applied to the picked files. */
export function pickerAction(): Action {
  const [picker] = pickerSlot.values
  const hides = picker?.hidesUntracked() ?? false
  return actionOfForm(useCommand.getState().form, picker?.selection() ?? NO_PATHS, prefersClassic(), hides)
}

const isPickerShown = () => isViewShown(HOME_VIEW) && pickerSlot.values.every((picker) => picker.isShown())

const onPickerChange = (listener: () => void) => combine([useApp, useView, ...pickerSlot.values]).subscribe(listener)

export const useIsPickerShown = (): boolean => useSyncExternalStore(onPickerChange, isPickerShown)

const waitsForPicking = () =>
  useCommand.getState().form.takesPaths &&
  needsPickingSlot.values.some(({ isOn }) => isOn()) &&
  pickerSlot.values.every((picker) => isEmptySelection(picker.selection()))

const onActionChange = (listener: () => void) => combine(actionSources()).subscribe(listener)

export const useWaitsForPicking = (): boolean => useSyncExternalStore(onActionChange, waitsForPicking)

/** The action that stays in the command bar when nothing is hovered or focused. Null while typed text has none. */
export function heldAction(): Action | null {
  const { typed, pinned } = useCommand.getState()
  const parsed = parsedCommand.get().data
  if (typed !== null) return parsed && 'action' in parsed ? parsed.action : null
  // Elsewhere the picker is out of sight, and Run must not act on files that nobody is looking at.
  return pinned ?? (isPickerShown() && !waitsForPicking() ? pickerAction() : null)
}

/** What Run and its key run. The pointer has no say in it. */
export function chosenAction(): Action | null {
  const state = useCommand.getState()
  return isWaitingForRun(state) ? heldAction() : (state.focused ?? heldAction())
}

export const isSameAction = (a: Action, b: Action) => a === b || JSON.stringify(a) === JSON.stringify(b)

/** The action under the pointer, while it is shown in place of the chosen one. A pinned or typed one is not replaced. */
export function pointedAction(): Action | null {
  const state = useCommand.getState()
  if (!state.hovered || state.isPointerResting || isWaitingForRun(state)) return null
  const chosen = chosenAction()
  return chosen && isSameAction(chosen, state.hovered) ? null : state.hovered
}

/** What the command bar shows. */
export const shownAction = (): Action | null => pointedAction() ?? chosenAction()

/** All that these actions are made from, besides the app's settings. */
export const actionSources = (): Subscribable[] => [
  useCommand,
  useView,
  parsedCommand,
  ...pickerSlot.values,
  ...needsPickingSlot.values,
]
