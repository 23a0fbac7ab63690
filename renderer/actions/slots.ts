// What the command bar needs from features, which lie above it.
import type { ComponentType } from 'react'
import type { Selection, Action } from '../../shared/model/action'
import type { Offer, Picker, PlanSummary } from '../../shared/model/plan'
import type { Subscribable } from '../data/subscribable'
import { createSlot } from '../ui/slot'

/** The files that the command bar's verb applies to. It tells its subscribers when any of this changes. */
export interface FilePicker extends Subscribable {
  selection: () => Selection
  /** False while its view shows other files in its place. */
  isShown: () => boolean
  /** Planning for that many files would hold up the next keystroke. */
  isTypingOverManyFiles: () => boolean
  /** Shown among the command bar's remarks on the picked files. */
  /** The list leaves out untracked files, so a pattern over it must not take them. */
  hidesUntracked: () => boolean
  Remarks: ComponentType
}

export const pickerSlot = createSlot<FilePicker>()

export interface ErrorHelpProps {
  /** A refusal, or the output of a run. */
  text: string
  action: Action | null
  /** The plan's own options, which know more than the text does. */
  offers?: Offer[]
}

/** Says what an error means, below its message. */
export const errorHelpSlot = createSlot<ComponentType<ErrorHelpProps>>()

/** The tab of the plan's options, for when they share a pane with the explanation. */
export interface OptionsTab {
  areShown: boolean
  show: (areShown: boolean) => void
}

/** Explains a plan, beside its files. */
export const planExplanationSlot = createSlot<{
  Tabs: ComponentType<{ options?: OptionsTab }>
  Body: ComponentType<{ action: Action }>
}>()

/** Opens the form for a typed command that makes a new repository. */
export const setupFormSlot = createSlot<(typed: Action) => Promise<void>>()

/** Runs an action that only reads, and shows its output. */
export const readerSlot = createSlot<(planned: { action: Action; plan: PlanSummary }) => Promise<void>>()

/** Opens the window's own way to choose, for a command that would ask on a terminal. */
export const pickerOpenerSlot = createSlot<(picker: Picker) => Promise<void>>()

/** Told when a run has succeeded without conflicts. `root` need not be the repository that is shown. */
export const runListeners = createSlot<(planned: { action: Action; plan: PlanSummary }, root: string) => void>()

/** Says whether plans are shown first for now, as if the user had chosen that in Settings. */
export const alwaysShowPlanSlot = createSlot<() => boolean>()

/** Undoes the journal's entry with this id. */
export const undoSlot = createSlot<(entry: number) => Promise<void>>()

/** While one of these is on, an empty picker means no files, where it would mean all of them. */
export const needsPickingSlot = createSlot<Subscribable & { isOn: () => boolean }>()
