// Formats the commands of one journal entry as lines of a script.
import { posix } from 'node:path'
import { toText, type Bytes } from '../../../../shared/util/bytes'
import { isGitCommand, type Command, type GitCommand } from '../../../../shared/command/command'
import { findOptions } from '../../../../shared/command/find-options'
import { readInvocation } from '../../../../shared/command/invocation'
import { formatCommands, quotePosix } from '../../../../shared/command/shell'
import { verbWords } from '../../../../shared/features/explain/failures'
import type { ExplainedCommand } from '../../../plan/explain/explanations'
import type { VerbDefinition } from '../../../plan/verb'
import { OTHER_COMMANDS } from '../other-commands'
import type { Ids } from './ids'
import { onePerLine, pathWord } from './lines'

/** Looks up the help and the replay traits of a Git command. Gives an empty object for any other command. */
export type Describe = (command: Command) => ExplainedCommand

export function describerOf(verbs: readonly VerbDefinition[]): Describe {
  const known = new Map<string, ExplainedCommand>(
    [...OTHER_COMMANDS, ...verbs].map((command) => [command.name, command]),
  )
  return (command) => {
    const words = isGitCommand(command) ? verbWords(command.argv) : ''
    return known.get(words) ?? known.get(words.split(' ')[0]!) ?? {}
  }
}

/** Whether the command would change something that the copy shares with the original: a remote, or another folder. */
export function reachesOutside(command: Command, { replay }: ExplainedCommand, folder: Bytes): boolean {
  if (!isGitCommand(command)) return false
  if (replay?.reachesOutside) return true
  const { argv } = command
  const start = argv[1] === '-C' ? argv[2]! : '.'
  const outputs = argv.flatMap((word, at) =>
    argv[at - 1] === '-o' ? word : (/^--output[\w-]*=(.*)/s.exec(word)?.[1] ?? []),
  )
  return [start, ...outputs.map((path) => (posix.isAbsolute(path) ? path : posix.join(start, path)))].some(
    (path) => /^([A-Za-z]:)?[\\/]/.test(path) || /^\.\.(\/|$)/.test(posix.join(toText(folder), path)),
  )
}

function formatGit(
  { argv, inputLines, verbatim }: GitCommand,
  { replay }: ExplainedCommand,
  ids: Ids,
  root: string,
): string {
  const own = argv.filter((word) => !replay?.omittedOptions?.includes(word))
  const separatorAt = own.includes('--') ? own.indexOf('--') : Infinity
  const words = own.map((word, at) => {
    if (at > separatorAt && word.startsWith(`${root}/`)) return `"$top"${quotePosix(word.slice(root.length))}`
    return at > separatorAt || own[at - 1] === '-m' ? quotePosix(word) : ids.quote(word)
  })
  if (verbatim) return formatCommands([{ argv, inputLines, verbatim }], 'posix')
  const input = inputLines?.map((line) => (replay?.inputHasIds ? ids.quote(line) : quotePosix(line)))
  return `${input ? `printf '%s\\n'${onePerLine(input)} |\n  ` : ''}${words.join(' ')}`
}

export function formatEach(
  commands: readonly Command[],
  describe: Describe,
  folder: Bytes,
  ids: Ids,
  root: string,
): string[] {
  return commands
    .map((command) =>
      isGitCommand(command) ? formatGit(command, describe(command), ids, root) : formatCommands([command], 'posix'),
    )
    .map((line) => (folder === '' ? line : `(cd ${pathWord(folder)} && ${line})`))
}

/** Joins the lines of commands as they were joined when they ran. Only a failure of the last group stops the script. */
export function joinAsTyped(commands: readonly Command[], lines: readonly string[]): string {
  const joinerBefore = (command: Command) => (isGitCommand(command) && command.always ? ' || :\n' : ' &&\n')
  return lines.map((line, at) => (at > 0 ? joinerBefore(commands[at]!) : '') + line).join('')
}

/** Whether the user wrote the command's message in an editor. */
export function asksForMessage(command: Command): boolean {
  if (!isGitCommand(command)) return false
  const { name, args } = readInvocation(command.argv)
  const has = (options: string) => findOptions(args, options, 'm= F= C= X= u= t= S?').length > 0
  if (!/^(commit|tag|merge|revert|cherry-pick)$/.test(name)) return false
  if (has('e edit c= reedit-message=')) return true
  return (
    (name === 'commit' || (name === 'tag' && has('a annotate s sign'))) &&
    !has('m= message= F= file= C= reuse-message= fixup= no-edit')
  )
}
