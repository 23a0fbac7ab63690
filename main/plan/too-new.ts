import { isGitCommand, type Command } from '../../shared/command/command'
import { lackedOption } from '../../shared/command/needed-version'
import type { RepositoryState } from '../state/state'
import { Refused } from './refusal'

/** Refuses commands with an option or a subcommand that came after the installed Git. */
export async function refuseTooNew({ constants }: RepositoryState, commands: readonly Command[]): Promise<void> {
  // The built-in backend says itself what it lacks.
  if ((await constants.backend()) !== 'git') return
  const version = await constants.version()
  for (const { argv } of commands.filter(isGitCommand)) {
    const lacked = lackedOption(argv, version)
    if (lacked) throw new Refused('rejected', lacked.message, lacked.nextStep)
  }
}
