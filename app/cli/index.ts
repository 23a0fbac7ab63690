import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { splitNul } from '../../main/fs/buffers'
import { adoptUserPath } from '../../main/git/user-path'
import { onDamagedFile } from '../../main/fs/stores/damage'
import { version } from '../../package.json'
import { toText } from '../../shared/util/bytes'
import { PathspecError } from '../../shared/pathspec/error'
import { describeProblem, toProblem } from '../../shared/util/problem'
import { UnreadableText } from '../../shared/util/saved-text'
import { joinFolderOptions } from '../runtime/given-folders'
import { sortOperands } from '../runtime/operands'
import { hostEmbeddedHere } from '../../main/embedded/host-here'
import { complain } from './output'
import { readTypedArguments } from './typed-arguments'
import { EXIT, HELP, UsageError } from './usage'

/** Init and clone are handled apart, since they start without a repository. */
async function withGitCommand(subcommand: 'preview' | 'run', args: string[]): Promise<number> {
  const given = readTypedArguments(subcommand, args)
  const { findSetup } = await import('../../main/features/remotes/setup/verbs')
  const setup = typeof given.typed === 'string' ? null : findSetup(given.typed)
  if (setup) return (await import('./setup')).setUp(subcommand, given, setup)
  return (await import('./typed')).previewOrRun(subcommand, given)
}

// Loaded on demand, so that a quick match does not pay for the rest.
const SUBCOMMANDS = new Map<string, (args: string[]) => Promise<number>>([
  ['match', async (args) => (await import('./match')).match(args)],
  ['preview', (args) => withGitCommand('preview', args)],
  ['run', (args) => withGitCommand('run', args)],
  ['patches', async (args) => (await import('./patches')).patches(args)],
  ['pulls', async (args) => (await import('./pulls')).pulls(args)],
  ['script', async (args) => (await import('./script')).script(args)],
  ['undo', async (args) => (await import('./step')).step('undo', args)],
  ['redo', async (args) => (await import('./step')).step('redo', args)],
  ['checkpoint', async (args) => (await import('./points')).checkpoint(args)],
  ['timeline', async (args) => (await import('./points')).timeline(args)],
  ['recover', async (args) => (await import('./recover')).recover(args)],
  ['absorb', async (args) => (await import('./rewrite')).editHistory('absorb', args)],
  ['fixup', async (args) => (await import('./rewrite')).editHistory('fixup', args)],
  ['reword', async (args) => (await import('./rewrite')).editHistory('reword', args)],
  ['split', async (args) => (await import('./rewrite')).editHistory('split', args)],
  ['move', async (args) => (await import('./rewrite')).editHistory('move', args)],
  ['watch', async (args) => (await import('./watch')).watch(args)],
])

/** These came after `pathlight <repo>`, so a repository of the same name goes first. */
const YIELD_TO_FOLDERS = [
  'checkpoint',
  'timeline',
  'recover',
  'watch',
  'fixup',
  'absorb',
  'reword',
  'split',
  'move',
  'pulls',
]

const namesRepository = ([word = '', ...rest]: string[]) =>
  rest.length === 0 && YIELD_TO_FOLDERS.includes(word) && existsSync(join(word, '.git'))

/** Node replaces bytes that are not UTF-8. Linux still has the originals. */
function exactArguments(args: string[]): string[] {
  if (!args.some((word) => word.includes('\ufffd')) || !existsSync('/proc/self/cmdline')) return args
  return splitNul(readFileSync('/proc/self/cmdline')).slice(-args.length).map(toText)
}

async function open(words: string[]): Promise<number> {
  const args = joinFolderOptions(words)
  const operands = args.filter((word) => !word.startsWith('-'))
  const folders = operands.length - sortOperands(operands).patches.length
  if (folders > 1) throw new UsageError(`'${operands[0]}' is not a subcommand.`)
  const { openWindow } = await import('../runtime/open-window')
  const switches = args.filter((word) => word.startsWith('-'))
  return openWindow(join(__dirname, '..'), operands, switches)
}

/** Gives the exit status. `words` are the last arguments of this process. */
export async function main(words: string[]): Promise<number> {
  // A reader such as `head` may stop early. A run that is under way still has to finish.
  process.stdout.on('error', () => undefined)
  onDamagedFile((problem) => complain(describeProblem(problem)))
  adoptUserPath()
  hostEmbeddedHere()
  const args = exactArguments(words)
  const subcommand = namesRepository(args) ? undefined : SUBCOMMANDS.get(args[0] ?? '')
  const first = args[subcommand ? 1 : 0]
  if (first === '--help' || first === '-h' || first === '--version') {
    process.stdout.write(first === '--version' ? `pathlight ${version}\n` : HELP)
    return EXIT.done
  }
  try {
    return await (subcommand ? subcommand(args.slice(1)) : open(args))
  } catch (error) {
    complain(describeProblem(toProblem(error)))
    if (error instanceof UsageError) process.stderr.write('See "pathlight --help".\n')
    return [UsageError, PathspecError, UnreadableText].some((kind) => error instanceof kind)
      ? EXIT.badUsage
      : EXIT.failed
  }
}
