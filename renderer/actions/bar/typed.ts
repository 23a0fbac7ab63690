import type { MouseEvent } from 'react'
import { api } from '../../data/bridge'
import { replaceWord } from '../../../shared/features/command/replace-word'
import { COMMAND_LINE_ID, useCommand } from '../state/store'
import { attempt, notify } from '../../data/notices'
import { heldAction } from '../state/shown-action'
import { currentPlans } from '../state/plans'

export const MAX_EDITABLE_LENGTH = 100_000

/** Pressing a button here must not take the focus, or the command bar would change its command under the pointer. */
export const keepFocus = (event: MouseEvent): void => event.preventDefault()

export function setLine(line: string): void {
  useCommand.setState({ typed: line, pinned: null })
}

/** Turns the command bar into a text field that starts with the command that it showed. */
export async function startEditing(): Promise<void> {
  const { held } = currentPlans()
  if (useCommand.getState().typed !== null) return document.getElementById(COMMAND_LINE_ID)?.focus()
  const text = held ? await api.planText(held.action, 'posix') : ''
  setLine(text !== '' && text.length <= MAX_EDITABLE_LENGTH ? text : 'git ')
}

/** Applies a piece of advice to the typed line. The rest of the line stays as it was typed. */
export function repairTyped(element: string, replacements: string[]): void {
  const action = heldAction()
  const elements = action?.selection.kind === 'pattern' ? action.selection.elements : []
  // With no paths left, several commands would mean everything.
  if (replacements.length === 0 && elements.every((text) => text === element) && elements.length > 0)
    return setLine('git ')
  const repaired = replaceWord(useCommand.getState().typed ?? '', element, replacements)
  if (repaired !== null) return setLine(repaired)
  // The element came from an alias, a list or standard input, so the command is written anew.
  if (action?.selection.kind !== 'pattern' || !elements.includes(element))
    return notify('note', { message: 'That pathspec is not a word of the line.', nextStep: 'Change it where it is.' })
  const selection = {
    ...action.selection,
    elements: elements.flatMap((text) => (text === element ? replacements : text)),
  }
  attempt(api.planText({ ...action, selection }, 'posix').then(setLine))
}
