// Rehearses commands that no verb describes, so nothing is known about which files they read or write.
import type { GitCommand } from '../../../shared/command/command'
import type { Request } from '../verb'
import { rehearse, type Rehearsed } from './index'

interface AnyCommandOptions {
  /** The commands to rehearse instead, if some of the real ones must be left out. */
  scratchCommands?: GitCommand[]
  /** The commits that the commands leave unreachable are replaced by new ones, as in a rebase. */
  rewrites?: boolean
  /** A command fetches. If the remote cannot be reached, this throws `cannotPredict`. */
  contactsRemote?: boolean
}

export function rehearseAny(request: Request, commands: GitCommand[], options: AnyCommandOptions): Promise<Rehearsed> {
  return rehearse(request, commands, {
    scratchCommands: options.scratchCommands,
    rewrites: options.rewrites,
    mayStop: true,
  })
}
