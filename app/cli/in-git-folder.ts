import { isGitCommand, type Command } from '../../shared/command/command'
import { findOptions } from '../../shared/command/find-options'
import { readInvocation, type Invocation } from '../../shared/command/invocation'
import type { Refusal } from '../../shared/model/plan'

const ALWAYS =
  /^(add|am|check-ignore|checkout|checkout-index|cherry-pick|clean|commit|diff-files|merge|mv|pull|rebase|restore|revert|stage|stash|status|submodule|switch)$/

function needsWorkingTree({ name, args }: Invocation): boolean {
  if (name === 'reset') return findOptions(args, 'hard merge keep').length > 0
  return name === 'rm' ? findOptions(args, 'cached').length === 0 : ALWAYS.test(name)
}

/** Pathlight would run the commands at the root. Git, started inside `.git`, refuses those that need a working tree. */
export function refusalInGitFolder(commands: readonly Command[]): Refusal | null {
  if (!commands.filter(isGitCommand).some(({ argv }) => needsWorkingTree(readInvocation(argv)))) return null
  return {
    kind: 'rejected',
    message: 'Git would refuse: this operation must be run in a work tree.',
    nextStep: 'Leave the .git folder first.',
  }
}
