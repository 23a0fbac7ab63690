// The `exec` lines that Pathlight writes into the list of a rebase. A preview runs these, and no others.
import type { GitCommand } from './command'
import { formatCommands } from './shell'
import { splitCommands } from './split'

const MARK = ' # pathlight'

/** With these options, none of the commands starts a program or reaches outside the repository. */
const ALLOWED_OPTIONS = new Map([
  ['apply', /^(-|--index|--whitespace=nowarn)$/],
  ['branch', /^--(force|no-track)$/],
  ['commit', /^--(amend|no-edit|no-verify|allow-empty(-message)?|(cleanup|author|message|reuse-message)=.*)$/s],
  ['notes', /^--for-rewrite=rebase$/],
  ['reset', /^--soft$/],
  ['restore', /^--(source=\w+|staged|worktree|ignore-skip-worktree-bits|pathspec-from-file=-)$/],
])

function isAllowed({ argv: [program, ...words] }: GitCommand): boolean {
  const [name = '', ...args] = words[0] === '-c' && words[1] === 'i18n.commitEncoding=UTF-8' ? words.slice(2) : words
  const allowed = ALLOWED_OPTIONS.get(name)
  const options = args.slice(0, [...args, '--'].indexOf('--')).filter((word) => word.startsWith('-'))
  if (program !== 'git' || !allowed || (name === 'notes' && args[0] !== 'copy')) return false
  return options.every((option) => allowed.test(option))
}

/** What follows the word `exec`. */
export const ownExec = (commands: readonly GitCommand[]): string => formatCommands(commands, 'posix') + MARK

/** Anyone can write the mark, so the line also has to be what `ownExec` makes of allowed commands. */
export function isOwnExecLine(line: string): boolean {
  const text = /^(?:exec|x) (.*)$/s.exec(line)?.[1]
  if (!text?.endsWith(MARK)) return false
  try {
    const commands = splitCommands(text).map(({ words, inputLines }) => ({
      argv: words.map((word) => word.text),
      ...(inputLines && { inputLines }),
    }))
    return commands.every(isAllowed) && ownExec(commands) === text
  } catch {
    return false
  }
}
