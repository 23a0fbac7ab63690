// Keeps Git's objects in the store, where `git gc` cannot delete them, and puts them back. A ref would also protect them,
// but the user would see it.
import { createHash } from 'node:crypto'
import { lstatSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { mapLimited } from '../../../shared/util/concurrency'
import { holdsObject, loosePath } from '../../formats/loose-object'
import { fillAtomically } from '../../fs/atomic-write'
import { mapInTurns } from '../../fs/in-turns'
import { activeBackend } from '../../git/backend'
import type { Git } from '../../git/git'
import { commonDirOf } from '../../git/git-folder'
import { readObjectSizes } from '../../git/objects/cat-file'
import { hasWholeHistory, readPackedBytes } from '../../git/objects/reachable'
import { addPack, indexPack, writePack } from '../../git/objects/streaming'
import { BLOCK_BYTES, OverLimitError } from './limit'
import { FILE_PACK, PACK, linkOrCopy, type Objects } from './objects'

/** Each takes a whole block of the disk, so more of them are smaller in a pack. */
const MAX_SMALL_LINKED = 16

export const objectsFolderOf = async (git: Git): Promise<string> => join(await commonDirOf(git), 'objects')

/** Null if the repository has the object only in a pack, or not at all. */
export function looseSize(objectsFolder: string, oid: string): number | null {
  const stats = lstatSync(loosePath(objectsFolder, oid), { throwIfNoEntry: false })
  return stats?.isFile() ? stats.size : null
}

/**
 * Links the loose objects into the store, and copies the others into one pack. Returns the names for a keep list. If they
 * would add more than `maxBytes`, it throws and adds nothing. With `packsSmall`, many small objects go into the pack too.
 */
export async function keepObjects(
  git: Git,
  objects: Objects,
  oids: readonly string[],
  maxBytes: number,
  { packsSmall = false } = {},
): Promise<string[]> {
  if (oids.length === 0) return []
  const folder = await objectsFolderOf(git)
  const sizes = new Map([...new Set(oids)].map((oid) => [oid, objects.has(oid) ? 0 : looseSize(folder, oid)]))
  const small = packsSmall ? [...sizes].filter(([, size]) => size && size < BLOCK_BYTES) : []
  if (small.length > MAX_SMALL_LINKED) for (const [oid] of small) sizes.set(oid, null)
  const packed = [...sizes.keys()].filter((oid) => sizes.get(oid) === null).sort()
  const loose = [...sizes.keys()].filter((oid) => sizes.get(oid) !== null)
  const pack = PACK + createHash('sha1').update(packed.join()).digest('hex')
  const needsPack = packed.length > 0 && !objects.has(pack)
  const expected = loose.reduce((sum, oid) => sum + sizes.get(oid)!, needsPack ? await readPackedBytes(git, packed) : 0)
  if (expected > maxBytes) throw new OverLimitError(expected)

  const [takeBack, start] = [objects.mark(), objects.addedBytes]
  await mapLimited(
    loose.filter((oid) => sizes.get(oid)),
    (oid) => objects.add(oid, (path) => linkOrCopy(loosePath(folder, oid), path)),
  )
  if (needsPack) {
    await objects.add(pack, async (path) => {
      await fillAtomically(path, (file) => writePack(git, packed, file), { mode: 0o600 })
      await indexPack(git, path)
    })
  }
  // An object that was a delta is whole in the new pack if its base is not in it.
  const added = objects.addedBytes - start
  if (added > maxBytes) await takeBack().then(() => Promise.reject(new OverLimitError(added)))
  return packed.length > 0 ? [...loose, pack] : loose
}

export interface Needed {
  blobs: string[]
  commits: string[]
}

/** An object that is needed, and is missing or lacks part of its history. Null if nothing is missing. */
export async function findMissing(git: Git, { blobs, commits }: Needed): Promise<string | null> {
  // Files outside the working tree need no objects, and may be in no repository.
  if (blobs.length + commits.length === 0) return null
  const folder = await objectsFolderOf(git)
  // Git would inflate the start of each loose blob to tell its size.
  const isLoose = await mapInTurns(blobs, (oid) => Boolean(looseSize(folder, oid)))
  const all = [...blobs.filter((_, at) => !isLoose[at]), ...commits]
  const [sizes, isWhole] = await Promise.all([readObjectSizes(git, all), hasWholeHistory(git, commits)])
  return all[sizes.indexOf(null)] ?? (isWhole ? null : commits[0]!)
}

/** Puts those of the named objects and packs that the store has back into the repository. */
export async function putBack(git: Git, objects: Objects, names: readonly string[]): Promise<void> {
  // The installed Git reads the copies of files where they are.
  const isWanted = (name: string) => !name.startsWith(FILE_PACK) || activeBackend() === 'embedded'
  const held = [...new Set(names)].filter((name) => isWanted(name) && objects.has(name))
  const [folder, loose] = [await objectsFolderOf(git), held.filter((name) => !name.startsWith(PACK))]
  const sizes = await readObjectSizes(git, loose)
  await mapLimited(
    loose.filter((_, at) => sizes[at] === null),
    async (oid) => {
      // Git trusts the name of a loose object, so a damaged one must not get into the repository.
      if (!(await holdsObject(objects.pathOf(oid), oid))) return
      const path = loosePath(folder, oid)
      await mkdir(dirname(path), { recursive: true })
      await linkOrCopy(objects.pathOf(oid), path)
    },
  )
  for (const name of held.filter((name) => name.startsWith(PACK))) await addPack(git, objects.pathOf(name))
}
