// The help texts that belong to no single verb. A verb's own texts come with the grammar.
import type { CommandHelp } from './grammar'

type Texts = Record<string, string>

/** Git's global options, which come before the verb. */
export const GLOBAL_TEXTS: Texts = {
  '-C': 'Runs Git as if it were started in this folder.',
  '-c': 'Changes a setting for this one command.',
  '--literal-pathspecs': 'Takes every pathspec as a plain name, with no wildcards and no magic.',
  '--no-literal-pathspecs': 'Lets pathspecs have wildcards and magic again.',
  '--glob-pathspecs': 'Reads every pathspec as if it began with :(glob).',
  '--noglob-pathspecs': 'Switches wildcards off, except in pathspecs that say :(glob).',
  '--icase-pathspecs': 'Lets every pathspec match in either letter case.',
  '--no-pager': 'Prints long output straight out, not page by page.',
  '-P': 'Prints long output straight out, not page by page.',
  '--paginate': 'Shows the output page by page.',
  '-p': 'Shows the output page by page.',
  '--no-optional-locks': 'Skips housekeeping that would lock the index.',
  '--no-advice': 'Leaves the hints out of what Git prints.',
}

/** For `-c name=value`, in lower case. */
export const SETTING_TEXTS: Texts = {
  'sequence.editor': 'The program that edits the list of a rebase. "cat >" fills the list from standard input.',
  'core.editor': 'The program that edits messages. "true" ends at once, so the message stays as Git prepared it.',
}

/** Options that mean the same with many verbs. A verb's own text takes precedence. */
const COMMON_OPTION_TEXTS: Texts = {
  quiet: 'Prints nothing but errors.',
  verbose: 'Prints more about what it does.',
  progress: 'Reports progress, even when the output is no terminal.',
  'no-progress': 'Reports no progress.',
  'pathspec-from-file': 'Reads the pathspecs from a file, one to a line, so that any number of them fit.',
  'pathspec-file-nul': 'The pathspecs in that file end in a NUL byte, not a line break.',
  'recurse-submodules': 'Also changes the files inside submodules to match.',
  'no-recurse-submodules': 'Leaves submodules alone.',
  signoff: 'Ends the message with a Signed-off-by line that names you.',
  edit: 'Opens the message in an editor first. Pathlight opens none, and keeps the message as it is.',
  'no-edit': 'Keeps the message as it is, and opens no editor.',
  ours: 'For a file in conflict, takes the version of HEAD. In a rebase, that is the branch you rebase onto.',
  theirs: 'For a file in conflict, takes the version that is being brought in. In a rebase, that is your own commit.',
  conflict: 'Chooses how conflict markers are written.',
  'conflict=merge': 'Shows our side and their side.',
  'conflict=diff3': 'Shows both sides, and what they started from.',
  'conflict=zdiff3': 'Like diff3, but lines that both sides share stay outside the markers.',
  'ignore-skip-worktree-bits': 'Includes files that the sparse checkout leaves out.',
  detach: 'Puts HEAD straight on a commit. Commits that you make there are on no branch.',
  track: 'Makes the new branch follow the one that it starts from, for pull, push and status.',
  'no-track': 'Gives the new branch no upstream to follow.',
  guess: 'If only a remote has a branch of that name, makes a local one that follows it.',
  'no-guess': 'Fails if there is no local branch of that name.',
  'overwrite-ignore': 'Overwrites ignored files that are in the way, without a word. This is the default.',
  'no-overwrite-ignore': 'Stops if an ignored file is in the way.',
  'ignore-other-worktrees': 'Goes ahead even if another worktree has that branch checked out.',
  ff: 'If this branch has no commits of its own, just moves it forward. This is the default.',
  'no-ff': 'Makes a merge commit even if the branch could just move forward.',
  'ff-only': 'Only moves the branch forward. If both sides have new commits, it stops.',
  squash: 'Stages the combined change, but makes no commit and records no merge.',
  'no-squash': 'Makes a real merge, whatever the settings say.',
  'no-commit': 'Stops before the commit, with the result staged.',
  autostash: 'Stashes your edits first, and brings them back afterwards.',
  'no-autostash': 'Does not stash your edits, whatever the settings say.',
  'allow-unrelated-histories': 'Merges even if the two sides have no commit in common.',
  strategy: 'Chooses the method of merging. The default is ort.',
  'strategy=ours': 'Keeps our files exactly as they are, and ignores every change of the other side.',
  'strategy-option': 'Passes a setting to the method of merging.',
  'strategy-option=ours': 'Where lines conflict, our side wins. Other changes are merged as usual.',
  'strategy-option=theirs': 'Where lines conflict, their side wins. Other changes are merged as usual.',
  'rerere-autoupdate': 'Stages conflicts that Git resolves from its memory of earlier ones.',
  'no-rerere-autoupdate': 'Leaves remembered resolutions unstaged, for you to check.',
  continue: 'Goes on from where it stopped, once the conflicts are resolved and staged.',
  skip: 'Leaves out the commit that it stopped at, and goes on.',
  abort: 'Gives up, and goes back to how things were before it started.',
  quit: 'Forgets that it is in progress, but leaves HEAD and the files as they are now.',
  mainline: 'For a merge commit: the number of the parent to compare it with. 1 is the branch that was merged into.',
  'committer-date-is-author-date': 'Dates each new commit as when it was first written.',
  prune: 'Forgets remote-tracking branches that the remote no longer has.',
  'no-prune': 'Keeps remote-tracking branches that the remote no longer has.',
  tags: 'Fetches every tag, not just those in the fetched history.',
  'no-tags': 'Fetches no tags.',
  depth: 'Keeps only this many of the newest commits of each branch.',
  'shallow-since': 'Keeps only the commits after this date.',
  jobs: 'Fetches this many remotes or submodules at once.',
  atomic: 'Updates all of the refs, or, if one fails, none.',
  ipv4: 'Connects over IPv4 only.',
  ipv6: 'Connects over IPv6 only.',
  bare: 'Makes a repository with no working tree, as a server has.',
}

/** Options that no verb supports, and that mean the same with each. */
export const UNSUPPORTED_OPTION_TEXTS: Texts = {
  patch: 'Asks about each hunk in turn, so that you can take part of a file.',
  'dry-run': 'Only says what it would do.',
}

/** Commands that take either operands, which their help describes, or one of these subcommands, which it does not. */
export const OPTIONAL_SUBCOMMANDS: Record<string, string[]> = {
  config: ['list', 'get', 'set', 'unset', 'edit', 'rename-section', 'remove-section'],
  reflog: ['show', 'list', 'exists', 'write', 'delete', 'drop', 'expire'],
}

/** Looks up own properties only, because the key can be any typed word, such as "constructor". */
export const lookUp = <T>(table: Record<string, T>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined

export const optionText = (help: CommandHelp, key: string): string | undefined =>
  lookUp(help.options ?? {}, key) ?? lookUp(COMMON_OPTION_TEXTS, key)

/** Keyed by the `value` of an option's spec, such as "file". */
export const VALUE_TEXTS: Texts = {
  branch: 'The name of the branch.',
  'new-branch': 'The name of the new branch.',
  message: 'The text of the message.',
  author: 'A name and an address, as in "Name <address>".',
  date: 'A date, such as 2024-05-31 or "2 weeks ago".',
  file: 'The path of a file, from the current folder.',
  folder: 'The path of a folder, from the current one.',
  'ref:id': 'The branch on the remote, and after the colon the commit that it must still be at.',
}
