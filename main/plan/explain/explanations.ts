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
export interface ReplayTraits {
  /** It makes commits or tags, whose dates and ids the script has to keep. */
  makesObjects?: true
  /** It changes something that a copy of the repository shares with the original: a remote, or another folder. */
  reachesOutside?: true
  /** It brings the branch's upstream up to HEAD, unless it deletes a ref. */
  updatesUpstream?: true
  /** Its standard input holds the ids of commits. */
  inputHasIds?: true
  /** Options that the script leaves out. */
  omittedOptions?: string[]
  /** A comment to put before it. */
  remark?: string
}

export interface ExplainedCommand {
  /** For the help on a command's words. Only a verb that is no Git command goes without. */
  help?: CommandHelp
  /** For a subcommand: the help on the word before it. One of the subcommands has to give it. */
  parentText?: string
  replay?: ReplayTraits
}

export interface VerbExplanations<Name extends VerbName> {
  /** Where the new content of files comes from. By default, from the commit that the first operand names. */
  flows?(action: ActionOf<Name>, plan: Plan): Flows
  /** What becomes of HEAD, in a word or two, if there was no rehearsal to show it. */
  effectOnHead?(action: ActionOf<Name>): string | null
  /** The commit that it makes on HEAD, if there was no rehearsal to show it. */
  newCommit?(action: ActionOf<Name>, state: RepositoryState): Promise<{ parents: string[]; subject: string }>
  /** Its operands are the refs that it edits, so the graph does not mark them as commits that take part. */
  editsNamedRefs?: true
  /** Other ways to write the action. */
  alternatives?(action: ActionOf<Name>): Alternative[]
  /** Errors that only this verb has. */
  errors?: KnownError[]
  /** Its own fixes for an error that other verbs have too. `subject` is the name that the error mentions. */
  fixesFor?(error: SharedErrorId, action: ActionOf<Name>, subject: string): Offer[]
  /** A hook may stop it, unless it is given `--no-verify`. */
  hasSkippableHooks?: true
}
