import { canBeArgument } from '../../../shared/command/shell'
import { asBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { isBefore } from '../../../shared/util/git-version'
import { bytesOf, joinNul, splitNul } from '../../fs/buffers'
import type { Git } from '../git'
import { readVersion } from '../version'
import type { Spooled } from '../../fs/spool'

const INDEX = ['ls-files', '-z', '--stage', '-v']

export const readIndex = (git: Git): Promise<Uint8Array> => git.output(INDEX)

/** Like `readIndex`, through a temporary file that another process can read. */
export async function spoolIndex(git: Git, { recurseSubmodules = false } = {}): Promise<Buffer | Spooled> {
  if (!recurseSubmodules) return git.largeOutput(INDEX)
  if (isBefore(await readVersion(git), 2, 36)) return readNamesWithSubmodules(git)
  return git.largeOutput([...INDEX, '--recurse-submodules'])
}

/** Older versions list only the names of a submodule's files. Those are given as plain files with no id. */
async function readNamesWithSubmodules(git: Git): Promise<Buffer> {
  const [own, names] = await Promise.all([
    readIndex(git).then(splitNul),
    git.output(['ls-files', '-z', '--recurse-submodules']).then(splitNul),
  ])
  const records = new Map(own.map((record) => [record.slice(record.indexOf('\t') + 1), record]))
  const noId = '0'.repeat(own[0]?.split(' ')[2]?.length ?? 0)
  return joinNul([...new Set(names)].map((name) => records.get(name) ?? `H 100644 ${noId} 0\t${name}`))
}

/** With `collapsed`, a folder that holds nothing else is one entry that ends with a slash. */
export function readOthers(
  git: Git,
  kind: 'untracked' | 'ignored' | 'all',
  { collapsed = false } = {},
): Promise<Uint8Array> {
  const options = [...(kind === 'ignored' ? ['--ignored'] : []), ...(collapsed ? ['--directory'] : [])]
  return git.output(['ls-files', '-z', '--others', ...(kind === 'all' ? [] : ['--exclude-standard']), ...options])
}

/** The conflicts that were resolved and that `--merge` can bring back, in the form of `readIndex`. */
export const readResolvedConflicts = (git: Git): Promise<Uint8Array> =>
  git.output(['ls-files', '-z', '--resolve-undo', '-v'])

const INTENT_TO_ADD_FLAG = 1 << 29

/** Slow, but the only way to see the intent-to-add flag of a file that is missing from disk. */
export async function readIntentsToAdd(git: Git): Promise<Bytes[]> {
  const listing = bytesOf(await git.output(['ls-files', '-z', '--debug']))
  return [...listing.matchAll(/([^\0]*)\0(?:.*\n){4}.*flags: (\w+)\n/g)]
    .filter(([, , flags]) => parseInt(flags!, 16) & INTENT_TO_ADD_FLAG)
    .map(([, path]) => asBytes(path!))
}

const MAX_NAMED = 200

/** The sizes that the files had on disk when they went into this index file. Zero where Git has not recorded one. */
export async function readRecordedSizes(git: Git, indexFile: string, paths: Bytes[]): Promise<Map<Bytes, number>> {
  const names = paths.map(toText)
  const named = names.length <= MAX_NAMED && names.every(canBeArgument) ? names : []
  const args = ['--literal-pathspecs', 'ls-files', '-z', '--debug', '--', ...named]
  const listing = bytesOf(await git.output(args, { env: { GIT_INDEX_FILE: indexFile } }))
  const records = [...listing.matchAll(/([^\0]*)\0(?:.*\n){4} *size: (\d+).*\n/g)]
  return new Map(records.map(([, path, size]) => [asBytes(path!), Number(size)]))
}

/** The tracked files that an ignore rule matches, each with a NUL after it. */
export const readTrackedButIgnored = (git: Git): Promise<Uint8Array> =>
  git.output(['ls-files', '-z', '--cached', '--ignored', '--exclude-standard'])
