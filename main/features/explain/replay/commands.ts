// The commands of one entry, as lines of a script.
import { posix } from 'node:path'
import { toText, type Bytes } from '../../../../shared/util/bytes'
import { isGitCommand, type Command, type GitCommand } from '../../../../shared/command/command'
import { formatCommands, quotePosix } from '../../../../shared/command/shell'
import { lookUp } from '../../../../shared/features/explain/texts/options'
import { VERB_TEXTS } from '../../../../shared/features/explain/texts/verbs'
import { verbWords } from '../../../../shared/features/explain/failures'
import type { Ids } from './ids'
import { oneToALine, pathWord } from './lines'

export const verbsOf = (commands: readonly Command[]): string[] =>
  commands.filter(isGitCommand).map(({ argv }) => {
    const words = verbWords(argv)
    return lookUp(VERB_TEXTS, words) ? words : words.split(' ')[0]!
  })

/** Whether it would change something that the copy shares with the original: a remote, or another folder. */
export function reachesOutside(command: Command, folder: Bytes): boolean {
  if (!isGitCommand(command)) return false
  const [verb] = verbsOf([command])
  if (verb === 'push' || verb!.startsWith('worktree')) return true
  const { argv } = command
  const start = argv[1] === '-C' ? argv[2]! : '.'
  const outputs = argv.flatMap((word, at) =>
    argv[at - 1] === '-o' ? word : (/^--output[\w-]*=(.*)/s.exec(word)?.[1] ?? []),
  )
  return [start, ...outputs.map((path) => (posix.isAbsolute(path) ? path : posix.join(start, path)))].some(
    (path) => /^([A-Za-z]:)?[\\/]/.test(path) || /^\.\.(\/|$)/.test(posix.join(toText(folder), path)),
  )
}

function formatGit({ argv, inputLines }: GitCommand, ids: Ids, root: string): string {
  const [verb] = verbsOf([{ argv }])
  // The copy gets the identity, not the settings of whoever runs the script.
  const own = verb === 'config' ? argv.filter((word) => word !== '--global') : argv
  const separatorAt = own.includes('--') ? own.indexOf('--') : Infinity
  const words = own.map((word, at) => {
    if (at > separatorAt && word.startsWith(`${root}/`)) return `"$top"${quotePosix(word.slice(root.length))}`
    return at > separatorAt || own[at - 1] === '-m' ? quotePosix(word) : ids.quote(word)
  })
  const input = inputLines?.map((line) => (verb === 'rebase' ? ids.quote(line) : quotePosix(line)))
  return `${input ? `printf '%s\\n'${oneToALine(input)} |\n  ` : ''}${words.join(' ')}`
}

export function formatEach(commands: readonly Command[], folder: Bytes, ids: Ids, root: string): string[] {
  return commands
    .map((command) => (isGitCommand(command) ? formatGit(command, ids, root) : formatCommands([command], 'posix')))
    .map((line) => (folder === '' ? line : `(cd ${pathWord(folder)} && ${line})`))
}
