// What a verb tells the Explain feature about itself.
import type { CommandHelp } from '../../../shared/features/explain/words/grammar'
import type { ActionOf, VerbName } from '../../../shared/model/action'
import type { Offer } from '../../../shared/model/plan'
import type { RepositoryState } from '../../state/state'
import type { Plan } from '../planner'
import type { Alternative } from './alternatives'
import type { KnownError, SharedErrorId } from './fixes'
import type { Flows } from './flows'

/** What a script that replays the timeline has to know about a command. */
interface ReplayTraits {
  /** The command makes commits or tags, whose dates and ids the script has to keep. */
  makesObjects?: true
  /**
   * The command changes something that a copy of the repository shares with the original: a remote, or another folder.
   */
  reachesOutside?: true
  /** The command moves the branch's upstream to HEAD, unless it deletes a ref. */
  updatesUpstream?: true
  /** The command's standard input holds commit ids. */
  inputHasIds?: true
  /** Options that the script leaves out. */
  omittedOptions?: string[]
  /** A comment to put before the command. */
  remark?: string
}

export interface ExplainedCommand {
  /** The help for each word of the command. Only a verb that is not a Git command has none. */
  help?: CommandHelp
  /** For a subcommand such as `stash pop`: the help for `stash`. One of the subcommands has to give it. */
  parentText?: string
  replay?: ReplayTraits
}

export interface VerbExplanations<Name extends VerbName> {
  /** Where the new content of files comes from. By default, from the commit that the first operand names. */
  flows?(action: ActionOf<Name>, plan: Plan): Flows
  /** What happens to HEAD, in a word or two. Used when there was no rehearsal to show it. */
  effectOnHead?(action: ActionOf<Name>): string | null
  /** The commit that the action makes on HEAD. Used when there was no rehearsal to show it. */
  newCommit?(action: ActionOf<Name>, state: RepositoryState): Promise<{ parents: string[]; subject: string }>
  /** The operands are refs that the verb edits, so the graph does not highlight the commits that they point at. */
  editsNamedRefs?: true
  /** Other ways to write the action. */
  alternatives?(action: ActionOf<Name>): Alternative[]
  /** Errors that only this verb has. */
  errors?: KnownError[]
  /** The verb's own fixes for an error that other verbs have too. `subject` is the name that the error mentions. */
  fixesFor?(error: SharedErrorId, action: ActionOf<Name>, subject: string): Offer[]
  /** A hook may stop the command, unless `--no-verify` is given. */
  hasSkippableHooks?: true
}
