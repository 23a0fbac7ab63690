import { api } from '../../data/bridge'
import { useCommand } from '../state/store'
import { attempt } from '../../data/notices'
import { heldAction } from '../state/shown-action'
import { currentPlans } from '../state/plans'

const MAX_EDITABLE_LENGTH = 100_000

export function setLine(line: string): void {
  useCommand.setState({ typed: line, pinned: null })
}

/** Turns the command bar into a text field that starts with the command that it showed. */
export async function startEditing(): Promise<void> {
  const { held } = currentPlans()
  if (useCommand.getState().typed !== null) return document.getElementById('command-line')?.focus()
  const text = held ? await api.planText(held.action, 'posix') : ''
  setLine(text !== '' && text.length <= MAX_EDITABLE_LENGTH ? text : 'git ')
}

/** Applies a piece of advice to the typed command, and writes that command anew. */
export function repairTyped(element: string, replacements: string[]): void {
  const action = heldAction()
  if (action?.selection.kind !== 'pattern') return
  const elements = action.selection.elements.flatMap((text) => (text === element ? replacements : [text]))
  // With no paths left, several verbs would mean everything.
  if (elements.length === 0) return setLine('git ')
  attempt(api.planText({ ...action, selection: { ...action.selection, elements } }, 'posix').then(setLine))
}
