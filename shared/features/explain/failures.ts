import { visible } from '../../util/bytes'
import { isGitCommand, type Command } from '../../command/command'
import { readInvocation } from '../../command/invocation'
import type { Problem } from '../../util/problem'
import { CAUSES } from '../remotes/causes'

const ALWAYS_REMOTE = /^(fetch|pull|push|clone|remote prune)\b/
const SOMETIMES_REMOTE = /^submodule\b/

export const DISK_FULL: Problem = { message: 'The disk is full.', nextStep: 'Make room, and try again.' }

export const READ_ONLY_DISK: Problem = {
  message: 'The disk is read-only.',
  nextStep: 'Make it writable, or work in a copy on another disk.',
}

export const notPermitted = (path: string): Problem => ({
  message: `You have no permission for ${visible(path)}.`,
  nextStep: 'Check its owner and permissions, and those of its folder, and try again.',
})

export const lockedBy = (path: string): Problem => ({
  message: 'Another Git process is using this repository.',
  nextStep: `Wait for it to end. If none is running, one has crashed: delete ${visible(path)}`,
})

/** A killed Git prints nothing, so this line is added to its output. */
export const KILLED = 'fatal: Git was killed before it finished'

const LOCAL_CAUSES: [RegExp, (path: string) => Problem][] = [
  [/No space left on device|Out of diskspace|Disk quota exceeded|\bENOSPC\b|^The disk is full/m, () => DISK_FULL],
  [/Read-only file system|\bEROFS\b|^The disk is read-only/m, () => READ_ONLY_DISK],
  [/Unable to create '(.*\.lock)': File exists|^(?:fatal: )?(.*\.lock) exists, so another/m, lockedBy],
  [
    /^(?:fatal|error|warning): (?:[^'\n]*'(.*)'|.*? (?:remove|file) (.*)): Permission denied$|EACCES: [^'\n]*'(.*?)'|insufficient permission for .* database (.*)/m,
    notPermitted,
  ],
  [
    new RegExp(`^${KILLED}`, 'm'),
    () => ({
      message: 'Git was killed before it finished, by the system or another program.',
      nextStep: 'Undo what it did, if anything, and try again.',
    }),
  ],
]

/** Explains a failure whose cause is on this machine: the disk, a permission or a lock. */
export function explainLocalFailure(output: string): Problem | null {
  const own = output.replace(/^remote: .*/gm, '')
  for (const [pattern, explain] of LOCAL_CAUSES) {
    const match = pattern.exec(own)
    if (match) return explain(match.slice(1).find(Boolean) ?? '')
  }
  return null
}

/** The first two words after "git" and its global options, such as "stash pop". */
export function verbWords(argv: readonly string[]): string {
  const { name, args } = readInvocation(argv)
  return [name, ...args.slice(0, 1)].join(' ')
}

/** Quotes Git's own error, for output that is translated or that no known cause matches. */
function quoteGit(verb: string, output: string): Problem {
  const lines = output.split(/[\r\n]+/).filter((line) => line.trim() !== '')
  const errorLine = lines.find((line) => /^ ! /.test(line)) ?? lines.find((line) => /^(fatal|error)\b/i.test(line))
  const message = (errorLine ?? lines.at(-1))?.replace(/^(fatal|error): /, '').replace(/\s+/g, ' ')
  const check = 'the address, your connection and your access to the repository'
  return {
    message: message ? `git ${verb} failed: ${visible(message.trim().replace(/\.$/, ''))}.` : `git ${verb} failed.`,
    nextStep: /^ ! /.test(errorLine ?? '')
      ? 'Fetch to see what the remote holds now.'
      : `Check ${check}, and try again.`,
  }
}

/** The cause and the next step, if the commands failed because of a remote or of this machine. Otherwise null. */
export function explainFailure(commands: readonly Command[], output: string): Problem | null {
  const all = commands.filter(isGitCommand).map(({ argv }) => verbWords(argv))
  const words = all.find((each) => ALWAYS_REMOTE.test(each) || SOMETIMES_REMOTE.test(each))
  if (words === undefined) return explainLocalFailure(output)
  const ran = words.split(' ')[0]!
  for (const { pattern, command = ran, explain } of CAUSES) {
    const match = command === ran && pattern.exec(output)
    if (match) return explain(visible(match.slice(1).find(Boolean) ?? ''), output)
  }
  return explainLocalFailure(output) ?? (all.every((each) => ALWAYS_REMOTE.test(each)) ? quoteGit(ran, output) : null)
}
