import type { OptionTable } from '../../../command/options'

/** What a word after the options stands for. */
export type Role =
  | 'pathspec'
  | 'revision'
  | 'revision-or-pathspec'
  | 'fetch-refspec'
  | 'push-refspec'
  | 'stash'
  | { title: string; text: string }

interface OperandRoles {
  /** The role of each operand, in order. The last entry also applies to all further operands. */
  roles?: Role[]
  /** The role of the last word, however many there are. */
  lastRole?: Role
}

/** The help texts for a command and its words. This is plain data, because it is sent to the window. */
export interface CommandHelp extends OperandRoles {
  text: string
  /**
   * What each option does, by its long name. `no-name` explains the negated form, and `name=value` one value. Options
   * that mean the same with many verbs are in texts.ts.
   */
  options?: Record<string, string>
  /** Other roles, which apply if any of `options` is given. The first entry that applies is used. */
  rolesWith?: (OperandRoles & { options: string[] })[]
  /** If there is a `--`, the words before it are revisions and those after it are paths. */
  separatesPaths?: true
  /** What `A...B` means to this command, if not the commits that only one side has. */
  dots?: 'merge-base' | 'comparison'
  /** What the command reads from standard input, such as "the patch". */
  input?: string
}

/** How a command is written. */
export interface CommandSyntax extends OptionTable {
  /** Another name that Git accepts for the command. */
  alias?: string
  /** This subcommand runs when none is named, as `stash push` does for `git stash`. */
  isDefaultSubcommand?: true
}

export interface CommandGrammar extends CommandSyntax {
  help: CommandHelp
  /** The next word is a subcommand, which has an entry of its own. */
  hasSubcommands?: true
}

/** Each Git command that Pathlight can explain, by the words after "git". */
export type Grammar = Record<string, CommandGrammar>
