import { parseArgs, type ParseArgsConfig } from 'node:util'
import { messageOf } from '../../shared/util/wording'

export const EXIT = { done: 0, failed: 1, badUsage: 2 } as const

export class UsageError extends Error {}

export const HELP = `Usage:
  pathlight [<repo>] [<patch or mbox>...]     open the window, with these files in Review
  pathlight match [options] <pathspec>...     list the tracked files that match, with advice
  pathlight preview git <args>...             show what a Git command would change, or run one that only reads
  pathlight run [options] git <args>...       run it, so that it can be undone
  pathlight undo [--dry-run] [--force]        take back the last action
  pathlight redo [--dry-run] [--force]        do it again
  pathlight checkpoint                        record the present state as a point
  pathlight timeline                          list the points, newest first
  pathlight recover [--dry-run] <id> [-- <pathspec>...]
                                              bring back that point, or those files of it
  pathlight watch                             record points with no window, until stopped
  pathlight fixup <commit> [-- <pathspec>...] put the staged changes into that commit
  pathlight absorb [--base <rev>] [-- <pathspec>...]
                                              put each staged hunk into the commit that it belongs to
  pathlight reword -m <message> <commit>      give it that message
  pathlight split -m <message> <commit> -- <pathspec>...
                                              move those files' changes into a new commit right after it
  pathlight move <from> <to> -- <pathspec>... move those files' changes from one commit to another
  pathlight script [--no-edits]               print your actions as a shell script that replays them
  pathlight patches [options] <file>...       list the series in mails and patches, and how they apply
  pathlight pulls [--path <pathspec>]...      list the remote's open pull requests; --remote <name> picks another
  pathlight --help | --version

Each subcommand takes -C <dir> and --json right after its name.
They and the window take --git-dir <dir> and --work-tree <dir>, or GIT_DIR and GIT_WORK_TREE, as Git does.
Those that edit history take --dry-run, which only shows the plan.
preview and run need no repository for git init and git clone.

Options of preview and run:
  --line <text>    in place of git <args>: commands joined by &&, ; or line breaks, as one step
  --no-preview     run a command that has no preview, such as a shell alias or git gc
  --no-snapshot    run even if it could not be undone

Options of match:
  --literal-pathspecs  --glob-pathspecs  --noglob-pathspecs  --icase-pathspecs
  --recurse-submodules  --error-unmatch  -z
  --pathspec-from-file=<file>  --pathspec-file-nul

Options of patches (a file may be a folder, a Maildir, or - for standard input):
  --base <rev>  --range <branch or A..B>  --path <pathspec>
  --apply [--signoff] [--reviewed-by] [--acked-by] [--tested-by] [--no-reply-trailers] [--sloppy-trailers]
          [--link] [--keep-brackets] [--context <lines>] [--reject]

Exit status: 0 done, 1 refused or failed, 2 bad usage or an invalid pathspec.
`

const COMMON = {
  C: { type: 'string', short: 'C', default: '.' },
  'git-dir': { type: 'string' },
  'work-tree': { type: 'string' },
  json: { type: 'boolean', default: false },
} as const

export function parseOptions<Options extends ParseArgsConfig['options']>(args: string[], options: Options) {
  try {
    return parseArgs({ args, options: { ...COMMON, ...options }, allowPositionals: true })
  } catch (error) {
    throw new UsageError(messageOf(error))
  }
}
