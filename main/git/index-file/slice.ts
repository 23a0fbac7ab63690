import { utimes, writeFile } from 'node:fs/promises'
import { asBytes, compareBytes, type Bytes } from '../../../shared/util/bytes'
import { MODE } from '../../../shared/model/entry'
import { ancestorsOf } from '../../../shared/util/paths'
import { bufferOf, bytesOf } from '../../fs/buffers'
import type { Git } from '../git'
import { subtreesBeside } from '../objects/subtrees'
import { copyOfEntry, encodeIndex, newEntry, walkIndex, type RawEntry } from '../../formats/index/reader'
import { encodeTrees } from '../../formats/index-trees'

/** How the wanted names begin, in Git's order. A NUL ends a name. */
function beginningsFor(paths: readonly Bytes[], folders: readonly string[]): Buffer[] {
  // Git takes these from the index where they are not on disk.
  const rules = folders.flatMap((folder) => ['attributes', 'ignore', 'modules'].map((kind) => `${folder}.git${kind}\0`))
  return [...new Set([...rules, ...paths.flatMap((path) => [`${path}\0`, `${path}/`])])].sort().map(bufferOf)
}

/** 0 if the name begins so. */
function compare({ names, nameAt }: RawEntry, beginning: Buffer): number {
  for (let at = 0; at < beginning.length; at++) {
    const difference = names[nameAt + at]! - beginning[at]!
    if (difference !== 0) return difference
  }
  return 0
}

/**
 * Writes to `file` an index that is good for a status of these paths and what is below them against `head`, and for
 * nothing else. Their entries are exactly as in the real one. False if that cannot be read so.
 */
export async function writeIndexSlice(git: Git, paths: readonly Bytes[], head: string, file: string) {
  const oidBytes = head.length / 2
  const leading = [...new Set(['', ...paths.flatMap(ancestorsOf).map((folder) => `${folder}/`)])].map(asBytes)
  const beginnings = beginningsFor(paths, leading)
  const entries: { name: Bytes; bytes: Buffer }[] = []
  let next = 0
  const listing = subtreesBeside(git, head, leading)
  const walking = walkIndex(git, oidBytes, {
    entry: (entry) => {
      let order = 1
      while (next < beginnings.length && (order = compare(entry, beginnings[next]!)) > 0) next++
      if (order !== 0) return
      const { names, nameAt, nameBytes } = entry
      entries.push({ name: bytesOf(names.subarray(nameAt, nameAt + nameBytes)), bytes: copyOfEntry(entry) })
    },
    canSkipTo: (name) => next === beginnings.length || name.compare(beginnings[next]!) < 0,
  })
  const [subtrees, stats] = await Promise.all([listing, walking])
  if (!stats) return false

  // A status reads every tree of HEAD that the index does not vouch for, however narrow its pathspec. A stand-in entry
  // lets the slice vouch for a folder that is none of its business, whatever is staged in it.
  const beside = subtrees.filter(({ folder }) => !paths.some((path) => folder.startsWith(`${path}/`)))
  for (const { folder, oid } of beside) {
    const name = asBytes(`${folder}-`)
    entries.push({ name, bytes: newEntry(bufferOf(name), MODE.file, oid) })
  }
  const sorted = entries.sort((a, b) => compareBytes(a.name, b.name)).map(({ bytes }) => bytes)
  await writeFile(file, encodeIndex(sorted, oidBytes, encodeTrees(leading, beside)))
  // Git doubts what it remembers of a file that is as young as the index, so the copy must be no younger.
  const seconds = (Number(stats.mtimeMs) - 1) / 1000
  await utimes(file, seconds, seconds)
  return true
}
