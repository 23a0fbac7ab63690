// Which files a typed command can see. Its options are not all known, so every guess here errs towards more.
import type { GitCommand } from '../../../shared/command/command'
import { findOptions } from '../../../shared/command/find-options'
import { readInvocation, settingsIn, type Invocation } from '../../../shared/command/invocation'
import { optionsOf, sortWords } from '../../../shared/command/value-options'
import { asBytes, toBytes, toText } from '../../../shared/util/bytes'
import { cUnquote } from '../../../shared/util/c-quote'
import { isTrue, type Config } from '../../formats/config/config'

/** These read no file of the working tree, unless a word names one. */
const WITHOUT_FILES =
  /^(branch|tag|notes|update-ref|symbolic-ref|replace|reflog|refs|config|remote|fetch|ls-remote|rev-parse|rev-list|log|show|show-ref|for-each-ref|cat-file|merge-base|commit-tree|mktag|mktree|write-tree|version|var)$/
/** These do nothing to a clean file that a pathspec matches, unless they change its index entry. */
const LEAVES_CLEAN_FILES = /^(add|stage|commit|stash|clean|reset|restore|checkout|status|diff(-\w+)?|ls-files)$/
const NEEDS_MATCHES = /^(rm|grep)$/
/** An operand may be a folder, of which they take everything. */
const TAKES_FOLDERS = /^(mv|am)$/
const OBEYS_RECURSE = /^(checkout|switch|restore|reset|read-tree|pull|fetch|grep|branch)$/
/** Such a setting changes which files count as clean, or are checked out. */
const CHANGES_STATUS = /^core\.(filemode|symlinks|ignorestat|ignorecase|sparsecheckout(cone)?)$/i
/** For these, a value that is taken for a pathspec would mean fewer files. For any other it means more. */
const TAKES_ALL_WITHOUT_PATHS = /^(add|stage|stash|clean)$/
/** Enough for the letters before one whose value is attached, as in `-aFfile`. */
const MAX_CLUSTER = 8

export interface Needs {
  invocation: Invocation
  /** The words that may name a file. */
  names: string[]
  /** The words that may be a pathspec. */
  pathspecs: string[]
  /** The file with further pathspecs. */
  pathspecFile?: string
  /** The tracked files that it needs: none, the changed ones, those and one or all for each pathspec, or all there are. */
  tracked: 'none' | 'changed' | 'one match' | 'matches' | 'all'
  /** Whether it sees the untracked, or also the ignored, files that its pathspec matches. */
  others: 'none' | 'untracked' | 'ignored'
  /** It deletes other files, so what else is in their folders matters. */
  cleans: boolean
  takesFolders: boolean
  /** Which submodules it may look into or change. */
  submodules: 'none' | 'named' | 'all'
}

function namesIn(word: string): string[] {
  if (word.startsWith('--')) return [word, word.slice(word.indexOf('=') + 1)]
  const attached = Array.from({ length: word.startsWith('-') ? MAX_CLUSTER : 0 }, (_, at) => word.slice(at + 2))
  return [word, ...attached.filter(Boolean)]
}

function pathspecsIn(invocation: Invocation): string[] {
  const { name, args } = invocation
  const { operands: before, values, afterSeparator } = sortWords(invocation)
  const operands = [...before, ...(afterSeparator ?? []), ...(TAKES_ALL_WITHOUT_PATHS.test(name) ? [] : values)]
  if (name !== 'stash') return operands
  return args[0] === 'save' ? [] : operands.slice(args[0] === 'push' ? 1 : 0)
}

function trackedFor({ name, args }: Invocation, has: (options: string) => boolean): Needs['tracked'] {
  if (name === 'sparse-checkout' || (name === 'checkout-index' && has('a all'))) return 'all'
  if (name === 'update-index' && has('really-refresh')) return 'all'
  if (WITHOUT_FILES.test(name)) return 'none'
  if (NEEDS_MATCHES.test(name) || has('chmod= renormalize no-overlay')) return 'matches'
  // It deletes the files that the source lacks.
  if (name === 'restore' && findOptions(args, 's= source=').length > 0) return 'matches'
  return LEAVES_CLEAN_FILES.test(name) ? 'one match' : 'changed'
}

function othersFor({ name, args }: Invocation, has: (options: string) => boolean): Needs['others'] {
  if (name === 'add' || name === 'stage') {
    const onlyUpdates = has('u update') && !args.some((word) => word.startsWith('--no-u'))
    return onlyUpdates ? 'none' : has('f force') ? 'ignored' : 'untracked'
  }
  if (name === 'clean') return has('x X') || args.some((word) => word.includes('!')) ? 'ignored' : 'untracked'
  if (name === 'stash') return has('a all') ? 'ignored' : has('u include-untracked') ? 'untracked' : 'none'
  if (name === 'sparse-checkout') return 'ignored'
  return (name === 'ls-files' && has('o others')) || (name === 'grep' && has('untracked no-index'))
    ? 'untracked'
    : 'none'
}

function submodulesFor(invocation: Invocation, config: Config, has: (options: string) => boolean): Needs['submodules'] {
  const { name } = invocation
  const typed = settingsIn(invocation).findLast(({ key }) => key === 'submodule.recurse')
  const isSet = typed ? isTrue(typed.value ?? 'true') : config.flag('submodule.recurse')
  if (name === 'submodule' || has('recurse-submodules?') || (isSet && OBEYS_RECURSE.test(name))) return 'all'
  return /^(rm|mv)$/.test(name) ? 'named' : 'none'
}

export function needsOf({ argv, inputLines = [] }: GitCommand, config: Config): Needs {
  const invocation = readInvocation(argv)
  const { name, args } = invocation
  const has = (options: string) => optionsOf(invocation, options).length > 0
  const pathspecFile = findOptions(args, 'pathspec-from-file=').at(-1)?.value
  const input = pathspecFile === '-' || has('stdin stdin-paths') ? linesOf(inputLines.join('\n')) : []
  const settings = [...settingsIn(invocation).map(({ key }) => key), ...(name === 'config' ? args : [])]
  const others = othersFor(invocation, has)
  return {
    invocation,
    names: [...args.flatMap(namesIn), ...input],
    pathspecs: [...pathspecsIn(invocation), ...input],
    pathspecFile: pathspecFile === '-' ? undefined : pathspecFile,
    tracked: settings.some((key) => CHANGES_STATUS.test(key)) ? 'all' : trackedFor(invocation, has),
    others,
    cleans: others !== 'none' && /^(clean|stash|sparse-checkout)$/.test(name),
    takesFolders: TAKES_FOLDERS.test(name),
    submodules: submodulesFor(invocation, config, has),
  }
}

const unquoted = (line: string) => toText(cUnquote(toBytes(line)) ?? asBytes(''))

/** The paths in a list that Git reads, whether they end with a newline or a NUL, and are quoted or not. */
export function linesOf(text: string): string[] {
  const lines = [...text.split(/\r?\n|\0/), ...(text.includes('\0') ? text.split('\0') : [])]
  return [...new Set(lines.filter(Boolean).flatMap((line) => (line.startsWith('"') ? [line, unquoted(line)] : line)))]
}
