import type { Options, Action } from '../../../shared/model/action'
import type { Preset } from '../../../shared/model/verbs'
import type { PlanSummary } from '../../../shared/model/plan'
import type { Problem } from '../../../shared/util/problem'
import type { Bytes } from '../../../shared/util/bytes'
import { repositoryStore } from '../../data/per-repository'

/** The ids of the drawers that the command bar opens itself. */
export const PLAN_DRAWER = 'plan'
export const OUTPUT_DRAWER = 'output'
export const READ_DRAWER = 'read'

export const COMMAND_LINE_ID = 'command-line'

/** The verb that the command bar applies to the picked files, with its options. */
export interface Form extends Pick<Preset, 'label' | 'verb' | 'options' | 'everything' | 'takesPaths'> {
  operand: string
}

export interface Planned {
  action: Action
  plan: PlanSummary
  /** Its rehearsal is still to come. */
  isPending?: boolean
}

/** What the user has agreed to give up for a run. */
export interface Consent {
  withoutSnapshot?: boolean
  dropsHistory?: boolean
  withoutPreview?: boolean
}

export type Question =
  | { kind: 'identity'; then: Action | null }
  | { kind: 'no-preview'; planned: Planned }
  | { kind: 'no-snapshot' | 'needs-room'; problem: Problem; planned: Planned; consent: Consent }

interface CommandState {
  form: Form
  /** An action from elsewhere in the window that waits for Run. */
  pinned: Action | null
  /** What is typed into the command bar. Null while it is no text field. */
  typed: string | null
  hovered: Action | null
  /** The keyboard has been used since the pointer last moved, so what lies under the pointer is not shown. */
  isPointerResting: boolean
  focused: Action | null
  /** The id of the drawer that is open above the command bar. */
  drawer: string | null
  /** The file of the plan that the diff is at. Null while the diff does not show the plan. */
  inspected: Bytes | null
  /** Its row in the plan's list, if the user came to it by scrolling the diff. */
  scrolledTo: { index: number } | null
  question: Question | null
}

export const useCommand = repositoryStore<CommandState>('while-shown', {
  form: { label: 'Stage', verb: 'add', options: {}, everything: ['.'], takesPaths: true, operand: '' },
  pinned: null,
  typed: null,
  hovered: null,
  isPointerResting: false,
  focused: null,
  drawer: null,
  inspected: null,
  scrolledTo: null,
  question: null,
})

/** Whether an action that is pinned or typed waits for Run. */
export const isWaitingForRun = ({ pinned, typed }: CommandState): boolean => pinned !== null || typed !== null

export function toggleDrawer(drawer: string): void {
  useCommand.setState((state) => ({ drawer: state.drawer === drawer ? null : drawer, inspected: null }))
}

export const showOutput = (): void => useCommand.setState({ drawer: OUTPUT_DRAWER, inspected: null })

export function closeOutput(): void {
  if (useCommand.getState().drawer === OUTPUT_DRAWER) useCommand.setState({ drawer: null })
}

/** Drops the action that waits for Run, and closes its plan. The command bar shows the picker's action again. */
export function resetCommandBar(): void {
  useCommand.setState(({ drawer }) => ({
    pinned: null,
    typed: null,
    inspected: null,
    drawer: drawer === PLAN_DRAWER ? null : drawer,
  }))
}

/** Holds an action in the command bar in place of what was there, with its plan open. */
export const showPlanOf = (pinned: Action): void =>
  useCommand.setState({ pinned, typed: null, drawer: PLAN_DRAWER, inspected: null })

export function changeForm(changes: { options?: Options; operand?: string }): void {
  useCommand.setState(({ form }) => ({ form: { ...form, ...changes } }))
}
