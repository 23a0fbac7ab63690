// The value of every ref. One action asks for them several times, so they are read again only once they have changed.
import { createHash, randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { asBytes, toBytes } from '../../../shared/util/bytes'
import { RefList, decodeRefList, parsePackedRefs } from '../../formats/ref-list'
import { writeAtomically } from '../../fs/atomic-write'
import { bytesOf } from '../../fs/buffers'
import { onceSettled, stampOfFiles } from '../../fs/stamp-files'
import { requireOwnFolder } from '../../fs/stores/own-folders'
import { readBytes } from '../../fs/sync'
import type { Git } from '../git'
import { commonDirOf, gitDirOf } from '../git-folder'
import { readOidBytes } from '../objects/object-format'
import { locateRefs } from './storage/location'
import { BROKEN, looseRefsIn } from './storage/loose-refs'

const LISTINGS_KEPT = 6
const PER_WORKTREE = /^\S+ refs\/(bisect|rewritten|worktree)\//gm

const savedListingIn = (gitDir: string) => join(gitDir, 'pathlight', 'loose-refs.json')

export const readPackedFile = (folder: string) => asBytes(readBytes(toBytes(join(folder, 'packed-refs'))) ?? '')

export const readLooseRefs = async (git: Git, folder: string) =>
  looseRefsIn(folder).read(savedListingIn(await gitDirOf(git)))

interface Source {
  /** Two sources with the same digest have the same refs. */
  digest: string
  list: () => Promise<RefList>
  /** Whether what `list` gave is sure to be what the digest stands for. */
  isUnchanged: () => boolean
}

const digestOf = (...parts: string[]) => createHash('sha1').update(parts.join('\0'), 'latin1').digest('hex')

async function filesIn(git: Git, shared: string, own: string): Promise<Source> {
  // As in Git, the loose refs are read first, so that a `git pack-refs` in between hides none.
  const loose = await readLooseRefs(git, shared)
  const ownLoose = own === shared ? null : await readLooseRefs(git, own)
  const stampPacked = () => stampOfFiles([toBytes(join(shared, 'packed-refs'))])
  const stamp = await onceSettled(stampPacked)
  const list = async () => {
    let refs = parsePackedRefs(readPackedFile(shared)).under(loose.refs)
    if (ownLoose) {
      const ofMainWorktree = refs.matching(PER_WORKTREE).map(([name]) => name)
      refs = refs.without(ofMainWorktree).under(RefList.of(ownLoose.refs.matching(PER_WORKTREE)))
    }
    if (!refs.text.includes(`${BROKEN} `)) return refs
    return new RefList(refs.text.replaceAll(`${BROKEN} `, `${'00'.repeat(await readOidBytes(git))} `))
  }
  return {
    digest: digestOf(stamp ?? randomUUID(), loose.digest, ownLoose?.digest ?? ''),
    list,
    isUnchanged: () => stamp !== null && stampPacked() === stamp,
  }
}

/** A table never changes and has a random name, so the lists of tables stand for all refs, also in a copy. */
function tablesIn(git: Git, shared: string, own: string): Source {
  const readList = (folder: string) => readBytes(toBytes(join(folder, 'reftable', 'tables.list'))) ?? ''
  const readDigest = () => digestOf('reftable', readList(shared), own === shared ? '' : `own ${readList(own)}`)
  const list = async () => {
    const lines = bytesOf(await git.output(['for-each-ref', '--format=%(objectname)%(symref) %(refname)']))
    return decodeRefList(asBytes(lines.replace(/^[0-9a-f]+(?=refs\/)/gm, '')), { isSorted: true })
  }
  const digest = readDigest()
  return { digest, list, isUnchanged: () => readDigest() === digest }
}

async function sourceOf(git: Git): Promise<Source> {
  const [gitDir, commonDir] = await Promise.all([gitDirOf(git), commonDirOf(git)])
  const { format, folderOf } = await locateRefs(git, commonDir)
  return (format === 'files' ? filesIn : tablesIn)(git, folderOf(commonDir), folderOf(gitDir))
}

const listings = new Map<string, RefList>()

/** The refs as they were when they had this digest, if they were read then and not long ago. */
export const refsWithDigest = (digest: string): RefList | undefined => listings.get(digest)

/** `digest` is null if the refs changed while they were read. */
export async function readRefListing(git: Git): Promise<{ refs: RefList; digest: string | null }> {
  const { digest, list, isUnchanged } = await sourceOf(git)
  const refs = listings.get(digest) ?? (await list())
  if (!listings.delete(digest) && !isUnchanged()) return { refs, digest: null }
  listings.set(digest, refs)
  if (listings.size > LISTINGS_KEPT) listings.delete(listings.keys().next().value!)
  return { refs, digest }
}

/** Every ref below `refs/`. One whose file holds neither an id nor a ref has an id of zeros. */
export const readRefValues = async (git: Git): Promise<RefList> => (await readRefListing(git)).refs

/** Changes when any ref below `refs/` does. It starts no process. */
export const readRefsDigest = async (git: Git): Promise<string> => (await sourceOf(git)).digest

/** Where there are many loose refs, spares the next process from reading them all. A failure only costs it that time. */
export async function saveLooseListing(git: Git): Promise<void> {
  const [gitDir, commonDir] = await Promise.all([gitDirOf(git), commonDirOf(git)])
  const text = looseRefsIn((await locateRefs(git, commonDir)).folderOf(commonDir)).takeUnsaved()
  if (text === null) return
  await requireOwnFolder(join(gitDir, 'pathlight'))
    .then(() => writeAtomically(savedListingIn(gitDir), text, { skipsSync: true }))
    .catch(() => undefined)
}
