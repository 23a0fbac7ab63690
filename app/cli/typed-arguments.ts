import type { Refusal } from '../../shared/model/plan'
import { UsageError, parseOptions } from './usage'

const OPTIONS = {
  line: { type: 'string' },
  'no-snapshot': { type: 'boolean' },
  'no-preview': { type: 'boolean' },
} as const

/** The arguments of `preview` and `run`. `typed` is the words from "git" on, or the text of --line. */
export function readTypedArguments(subcommand: 'preview' | 'run', args: string[]) {
  const start = args.findIndex(
    (word, at) => word === 'git' && !['-C', '--line', '--git-dir', '--work-tree'].includes(args[at - 1] ?? ''),
  )
  const hasLine = args.slice(0, start < 0 ? undefined : start).some((word) => /^--line(=|$)/.test(word))
  if (!hasLine && (start < 0 || start === args.length - 1))
    throw new UsageError('Give a Git command, such as: git add -- src')
  const { values, positionals } = parseOptions(start < 0 ? args : args.slice(0, start), OPTIONS)
  if (hasLine && (start >= 0 || positionals.length > 0)) throw new UsageError('Put the whole text of --line in quotes.')
  if (positionals.length > 0) throw new UsageError(`Unexpected '${positionals[0]}' before 'git'.`)
  if (subcommand === 'preview' && values['no-preview']) throw new UsageError('--no-preview is an option of run.')
  return { values, typed: values.line ?? args.slice(start) }
}

export type TypedArguments = ReturnType<typeof readTypedArguments>

export const needsConsent = (reason: string): Refusal => ({
  kind: 'unpredictable',
  message: `There is no preview of this. ${reason}`,
  nextStep: 'To run it anyway, use pathlight run --no-preview.',
})
