import { create } from 'zustand'
import { NO_PATHS, isEmptySelection, type Action, type Options, type Selection } from '../../../shared/model/action'
import type { Bytes } from '../../../shared/util/bytes'
import type { PlanSummary, TypedCommand } from '../../../shared/model/plan'
import type { Problem } from '../../../shared/util/problem'
import type { Preset } from '../../../shared/model/verbs'
import { remembering } from '../../data/memoize'
import { useApp } from '../../data/app'
import { selectionOf, useChanges } from '../../features/changes/store'

/** The verb that the command bar applies to the picked files, with its options. */
export interface Form extends Pick<Preset, 'label' | 'verb' | 'options' | 'everything'> {
  operand: string
}

export interface Planned {
  action: Action
  plan: PlanSummary
  /** Its rehearsal is still to come. */
  isPending?: boolean
}

export type Question =
  { kind: 'identity'; then: Action | null } | { kind: 'no-snapshot'; problem: Problem; planned: Planned }

interface CommandState {
  presets: Preset[]
  form: Form
  /** An action from elsewhere in the window that waits for Run. */
  pinned: Action | null
  /** What is typed into the command bar, and what it parses to. */
  typed: { line: string; parsed: TypedCommand | null } | null
  hovered: Action | null
  focused: Action | null
  /** The plan of `shownAction`, or of the one before it while the new one is on its way. */
  shown: Planned | null
  /** The plan of `heldAction`, likewise. */
  held: Planned | null
  running: Planned | null
  /** Not at once, or a double click on Run would stop what it started. */
  canStop: boolean
  drawer: 'plan' | 'log' | null
  /** The file of the plan whose change the diff shows. */
  inspected: Bytes | null
  question: Question | null
}

export const useCommand = create<CommandState>(() => ({
  presets: [],
  form: { label: 'Stage', verb: 'add', options: {}, everything: ['.'], operand: '' },
  pinned: null,
  typed: null,
  hovered: null,
  focused: null,
  shown: null,
  held: null,
  running: null,
  canStop: false,
  drawer: null,
  inspected: null,
  question: null,
}))

export const prefersClassic = (): boolean => useApp.getState().settings.spelling === 'classic'

const fromPicker = remembering((form: Form, picked: Selection, classic: boolean): Action => {
  const isUnfiltered = picked.kind === 'pattern' && isEmptySelection(picked)
  const selection =
    form.verb === 'ignore' ? NO_PATHS : isUnfiltered ? { kind: 'pattern' as const, elements: form.everything } : picked
  return { verb: form.verb, options: form.options, selection, operand: form.operand || undefined, classic }
})

export function pickerAction(): Action {
  return fromPicker(useCommand.getState().form, selectionOf(useChanges.getState()), prefersClassic())
}

/** The action that stays in the command bar when nothing is hovered or focused. Null while typed text has none. */
export function heldAction(): Action | null {
  const { typed, pinned } = useCommand.getState()
  if (typed) return typed.parsed && 'action' in typed.parsed ? typed.parsed.action : null
  // Elsewhere the picker is out of sight, and Run must not act on files that nobody is looking at.
  return pinned ?? (useApp.getState().view === 'changes' ? pickerAction() : null)
}

/** What the command bar shows, and Run runs. An action that waits for Run, or is being typed, does not give way. */
export function shownAction(): Action | null {
  const { typed, pinned, hovered, focused } = useCommand.getState()
  return typed || pinned ? heldAction() : (hovered ?? focused ?? heldAction())
}

export function toggleDrawer(drawer: 'plan' | 'log'): void {
  useCommand.setState((state) => ({ drawer: state.drawer === drawer ? null : drawer, inspected: null }))
}

/** Gives the command bar back to the picker. */
export function release(): void {
  useCommand.setState(({ drawer }) => ({
    pinned: null,
    typed: null,
    inspected: null,
    drawer: drawer === 'plan' ? null : drawer,
  }))
}

/** These need no form, so they do not open the plan. */
export const isEveryday = ({ label }: Form): boolean => label === 'Stage' || label === 'Unstage'

export function choosePreset(chosen: string): void {
  const { label, verb, options, everything } = useCommand.getState().presets.find(({ label }) => label === chosen)!
  const form = { label, verb, options, everything, operand: '' }
  useApp.setState({ view: 'changes' })
  release()
  useCommand.setState({ form, ...(!isEveryday(form) && { drawer: 'plan' }) })
}

export function changeForm(changes: { options?: Options; operand?: string }): void {
  useCommand.setState(({ form }) => ({ form: { ...form, ...changes } }))
}
