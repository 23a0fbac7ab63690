import type { Action } from '../../shared/model/action'
import type { Arguments, OptionSpec } from '../../shared/command/options'

export const QUIET: OptionSpec = { name: 'quiet', short: 'q', preferShort: true }
export const VERBOSE: OptionSpec = { name: 'verbose', short: 'v', preferShort: true }

export const FORCE: OptionSpec = { name: 'force', short: 'f', preferShort: true }
export const PROGRESS: OptionSpec = { name: 'progress', negatable: true }
export const RECURSE: OptionSpec = { name: 'recurse-submodules', negatable: true }
export const MESSAGE: OptionSpec = { name: 'message', short: 'm', preferShort: true, value: 'message' }

/** Each `-m` is a paragraph of one message, and `--no-message` drops those before it. */
export function joinParagraphs(action: Action, { given }: Arguments): Action {
  const values = given.filter(({ spec }) => spec.name === 'message').map(({ value }) => value)
  const paragraphs = values.slice(values.lastIndexOf(false) + 1)
  return paragraphs.length > 0
    ? { ...action, options: { ...action.options, message: paragraphs.join('\n\n') } }
    : action
}

/** The options that checkout and restore share. */
export const CHECKOUT_OPTIONS: OptionSpec[] = [
  { name: 'ours', short: '2', group: 'side', help: 'In a conflict, take our side' },
  { name: 'theirs', short: '3', group: 'side', help: 'In a conflict, take their side' },
  { name: 'merge', short: 'm', help: 'Write the conflict markers afresh' },
  { name: 'conflict', value: 'style', choices: ['merge', 'diff3', 'zdiff3'], help: 'Write them in this style' },
  { name: 'ignore-skip-worktree-bits', help: 'Include files outside the sparse checkout' },
  { ...RECURSE, help: 'Also reset the files inside submodules' },
  { ...PROGRESS, help: 'Report progress while it runs' },
  QUIET,
]
