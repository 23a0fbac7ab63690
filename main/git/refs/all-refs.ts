// The value of every ref. One action asks for them several times, so they are read again only once they have changed.
import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { asBytes, toBytes, toText } from '../../../shared/util/bytes'
import { memo } from '../../../shared/util/memo'
import { writeAtomically } from '../../fs/atomic-write'
import { bufferOf, textOf } from '../../fs/buffers'
import { requireOwnFolder } from '../../fs/stores/own-folders'
import { readBytes } from '../../fs/sync'
import type { Git } from '../git'
import { commonDirOf, gitDirOf } from '../git-folder'
import { readOidBytes } from '../objects/object-format'
import { locateRefs } from './storage/location'
import { looseRefsIn } from './storage/loose-refs'
import { parsePackedRefs } from './storage/packed-refs'
import { isPerWorktree } from './storage/storage'

/**
 * By full name: each ref's object, or the ref that it points to if it is symbolic. A ref whose file holds neither has an
 * id of zeros.
 */
export type RefValues = ReadonlyMap<string, string>

const LISTINGS_KEPT = 4

const savedListingIn = (gitDir: string) => join(gitDir, 'pathlight', 'loose-refs.json')

/** The files of the refs that all worktrees share. As in Git, the loose ones come first, so that `pack-refs` hides none. */
export async function readSharedRefFiles(git: Git, folder: string) {
  const loose = await looseRefsIn(folder).read(savedListingIn(await gitDirOf(git)))
  return { loose, packed: readBytes(toBytes(join(folder, 'packed-refs'))) ?? '' }
}

interface Source {
  digest: string
  list: () => Promise<RefValues>
}

const digestOf = (parts: string[]) =>
  parts.reduce((hash, part) => hash.update(`${part}\0`, 'latin1'), createHash('sha1')).digest('hex')

const PLAIN = /^[0-9a-f]{40}([0-9a-f]{24})?$/
const NOT_ASCII = /[^\0-\x7f]/
const asText = (bytes: string) => (NOT_ASCII.test(bytes) ? toText(asBytes(bytes)) : bytes)

/** Null if the file is broken. */
function valueIn(content: string): string | null {
  if (PLAIN.test(content)) return content
  const [, target, oid] =
    /^(?:ref:\s*(refs\/[^\0- ]+)|([0-9a-fA-F]{64}|[0-9a-fA-F]{40}))(?:[\0- ]|$)/.exec(content) ?? []
  return target ? asText(target) : (oid?.toLowerCase() ?? null)
}

async function filesIn(git: Git, shared: string, own: string): Promise<Source> {
  const { loose, packed } = await readSharedRefFiles(git, shared)
  const ownLoose = own === shared ? null : await looseRefsIn(own).read(savedListingIn(own))
  const list = async () => {
    const values = new Map<string, string>()
    parsePackedRefs(packed).forEach((oid, name) => values.set(asText(name), oid))
    const files = ownLoose
      ? [
          ...[...loose.refs()].filter(([name]) => !isPerWorktree(name)),
          ...[...ownLoose.refs()].filter(([name]) => isPerWorktree(name)),
        ]
      : loose.refs()
    for (const [name, content] of files)
      values.set(asText(name), valueIn(content) ?? '00'.repeat(await readOidBytes(git)))
    return values
  }
  return { digest: digestOf([packed, loose.digest, ownLoose?.digest ?? '']), list }
}

/** A table never changes and has a random name, so the lists of tables stand for all refs, also in a copy. */
function tablesIn(git: Git, shared: string, own: string): Source {
  const readLists = () =>
    [...new Set([shared, own])].map((folder) => readBytes(toBytes(join(folder, 'reftable', 'tables.list'))) ?? '')
  const list = async () => {
    const listing = textOf(await git.output(['for-each-ref', '--format=%(refname) %(objectname) %(symref)']))
    const values = new Map<string, string>()
    for (const line of listing.split('\n').slice(0, -1)) {
      const [name, oid, target] = line.split(' ')
      values.set(name!, target || oid!)
    }
    return values
  }
  return { digest: digestOf(['reftable', ...readLists()]), list }
}

async function sourceOf(git: Git): Promise<Source> {
  const [gitDir, commonDir] = await Promise.all([gitDirOf(git), commonDirOf(git)])
  const { format, folderOf } = await locateRefs(git, commonDir)
  return (format === 'files' ? filesIn : tablesIn)(git, folderOf(commonDir), folderOf(gitDir))
}

const listOnce = memo(
  ({ list }: Source) => list(),
  LISTINGS_KEPT,
  ({ digest }) => digest,
)

export async function readRefValues(git: Git): Promise<RefValues> {
  const source = await sourceOf(git)
  // The listing that failed may be that of a scratch repository which is gone.
  return listOnce(source).catch(source.list)
}

/** The names whose values differ, or are in only one of the two. */
export function namesThatDiffer(before: RefValues, after: RefValues): string[] {
  const names: string[] = []
  if (before === after) return names
  before.forEach((value, name) => after.get(name) !== value && names.push(name))
  after.forEach((_, name) => before.has(name) || names.push(name))
  return names
}

/** Changes when any ref below `refs/` does. It starts no process. */
export const readRefsDigest = async (git: Git): Promise<string> => (await sourceOf(git)).digest

/** Where there are many loose refs, spares the next process from reading them all. A failure only costs it that time. */
export async function saveLooseListing(git: Git): Promise<void> {
  const [gitDir, commonDir] = await Promise.all([gitDirOf(git), commonDirOf(git)])
  const text = looseRefsIn((await locateRefs(git, commonDir)).folderOf(commonDir)).takeUnsaved()
  if (text === null) return
  await requireOwnFolder(join(gitDir, 'pathlight'))
    .then(() => writeAtomically(savedListingIn(gitDir), bufferOf(text), { skipsSync: true }))
    .catch(() => undefined)
}
