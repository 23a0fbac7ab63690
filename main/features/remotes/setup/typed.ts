import { resolve } from 'node:path'
import type { Action } from '../../../../shared/model/action'
import type { TypedCommand } from '../../../../shared/model/plan'
import { cloneFolderName } from '../../../../shared/features/remotes/clone-folder'
import { Declined, gitRefuses } from '../../../plan/refusal'
import { parseSetup, type SetupCommand } from './verbs'

/** A colon before the first slash makes it a URL or an SSH address. The form expands `~` itself. */
const isRelativePath = (word: string) => !/^([^/]*:|~)/.test(word)

function parseIfKnown(command: SetupCommand): Action | null {
  try {
    return parseSetup(command)
  } catch (error) {
    if (error instanceof Declined) return null
    throw error
  }
}

/**
 * Parses `git init` or `git clone` from the command bar, to fill in the dialog for it. Paths are relative to `root`, as
 * in a terminal there. If the command names no folder, the dialog suggests one, because few users mean to nest
 * repositories. Null if the dialog has no place for one of the options.
 */
export function typedSetup(command: SetupCommand, root: string): TypedCommand | null {
  const parsed = parseIfKnown(command)
  if (!parsed) return null
  const { operands = [], ...action } = parsed
  const { takesSource } = command.verb
  if (operands.length > (takesSource ? 2 : 1)) throw gitRefuses('there are too many arguments')
  if (command.folders.length > 0 && operands.length === (takesSource ? 1 : 0)) {
    operands.push(takesSource ? cloneFolderName(operands[0]!) : '.')
  }
  const placed = operands.map((word) => (isRelativePath(word) ? resolve(root, ...command.folders, word) : word))
  return {
    setup: { ...action, operands: placed },
    refusal: { kind: 'incomplete', message: 'This makes a new repository.', nextStep: 'Run shows where it will be.' },
  }
}
