// Which reflogs some commands can read or rewrite. The others they at most append to, so a rehearsal needs no copy.
import type { GitCommand } from '../../../shared/command/command'
import { asBytes, toText } from '../../../shared/util/bytes'
import { Config } from '../../formats/config/config'
import type { Ref, RefList } from '../../formats/ref-list'
import { readCurrentConfig } from '../config/config-files'
import type { Git } from '../git'
import { gitDirOf, refStorageOf } from '../git-folder'
import { readRefValues } from './all-refs'

const MAX_NAMES_SOUGHT = 5000
/** The longest name of a file, and so of a ref's last part. */
const MAX_NAME_LENGTH = 255
const READS_EVERY_LOG = /^(gc|prune|repack|fsck|maintenance|refs|pack-objects|--reflog)$/
const WALKS_LOGS = /^(reflog|-g|--walk-reflogs)$/
const NAMES_MANY_REFS = /^--(al|br|ta|rem|gl|std)/
/** These can ask for the fork point with the upstream, or name the upstream without spelling it. */
const REACHES_UPSTREAM = /^(rebase|pull)$|@\{[up]/i
const PREVIOUS = /^-$|@\{-(\d+)\}/g

export const wordsOf = (commands: readonly GitCommand[]): string[] =>
  commands.flatMap(({ argv, inputLines = [] }) => [...argv.slice(1), ...inputLines])

/**
 * The refs that the words may name, in any spelling and letter case. Only the last part of a name is compared, so this
 * errs towards more.
 */
export function namedBy(words: readonly string[], refs: RefList): Ref[] {
  const names = words.flatMap((word) => word.split(/@\{|\.\.+|[\0- ~^:]/))
  // The value of an option may follow its letter or an equals sign.
  const spellings = names.flatMap((name) => (name[0] === '-' ? [name.slice(2), name.replace(/^.*?=/, '')] : name))
  const parts = [...new Set(spellings.map((name) => name.slice(name.lastIndexOf('/') + 1)))].filter(Boolean)
  if (parts.length === 0) return []
  if (parts.length > MAX_NAMES_SOUGHT) return refs.entries()
  const escaped = parts.map((part) => part.slice(-MAX_NAME_LENGTH).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'))
  // `origin` also means `refs/remotes/origin/HEAD`.
  return refs.matching(new RegExp(`/(${escaped.join('|')})(/HEAD)?$`, 'gim'))
}

/** The branches that `-` and `@{-2}` stand for. */
async function previousBranches(git: Git, words: string[]): Promise<string[]> {
  const depths = words.flatMap((word) => [...word.matchAll(PREVIOUS)].map(([, depth = '1']) => Number(depth)))
  if (depths.length === 0) return []
  const log = (await (await refStorageOf(git)).readLog('HEAD')) ?? ''
  const left = [...log.matchAll(/\tcheckout: moving from ([^ ]+) to /g)].map(([, name]) => toText(asBytes(name!)))
  return left.slice(-Math.max(...depths))
}

/** What the branches follow, as the remote names it and as each fetch refspec stores it. */
function upstreamsOf(config: Config, branches: string[]): string[] {
  const followed = branches.flatMap((ref) => config.all(`branch.${ref.replace('refs/heads/', '')}.merge`))
  const refspecs = config.settings.filter(({ key }) => /^remote\..*\.(fetch|push)$/.test(key))
  const stored = refspecs.flatMap(({ value }) => {
    const [source = '', target = ''] = (value ?? '').replace(/^\+/, '').split(':')
    const [start = '', end = ''] = source.split('*')
    return [...followed, ...branches]
      .filter((ref) => ref.startsWith(start) && ref.endsWith(end))
      .map((ref) => target.replace('*', () => ref.slice(start.length, ref.length - end.length)))
  })
  return [...followed, ...stored]
}

/** The full names, besides HEAD. A name may have no reflog. */
export async function logsInUse(git: Git, commands: readonly GitCommand[]): Promise<string[] | 'all'> {
  const words = wordsOf(commands)
  const has = (pattern: RegExp) => words.some((word) => pattern.test(word))
  if (has(READS_EVERY_LOG) || (has(WALKS_LOGS) && has(NAMES_MANY_REFS))) return 'all'
  const [values, head, previous] = await Promise.all([
    readRefValues(git),
    refStorageOf(git).then(async (storage) => storage.readHeadIn(await gitDirOf(git))),
    previousBranches(git, words),
  ])
  const namesIn = (words: string[]) => namedBy(words, values).map(([name]) => name)
  const names = new Set(['refs/stash', ...namesIn([...words, ...previous, head ?? ''])])
  if (has(REACHES_UPSTREAM)) {
    const upstreams = upstreamsOf(new Config(await readCurrentConfig(git)), [...names])
    for (const name of namesIn(upstreams)) names.add(name)
  }
  // A symbolic ref without a reflog is given that of its target.
  for (const name of names) if (values.get(name)?.startsWith('refs/')) names.add(values.get(name)!)
  return [...names]
}
