// A blob that a rehearsal makes or fetches is gone afterwards, so a preview has to take its content along.
import { readFile, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { Bytes } from '../../../shared/util/bytes'
import { bytesOf, textOf } from '../../fs/buffers'
import { MAX_SHOWN } from '../../fs/file-copies'
import { nullIfMissing } from '../../fs/inspect'
import { activeBackend } from '../backend'
import type { Git } from '../git'
import { commonDirOf } from '../git-folder'
import { readObjectSizes } from '../objects/cat-file'

async function readPackedObjects(scratch: Git): Promise<string[]> {
  const folder = join(await commonDirOf(scratch), 'objects', 'pack')
  const names = ((await readdir(folder).catch(nullIfMissing)) ?? []).filter((name) => name.endsWith('.idx'))
  const listings = names.map(async (name) =>
    scratch.output(['show-index'], { input: await readFile(join(folder, name)) }),
  )
  return (await Promise.all(listings)).flatMap((listing) => textOf(listing).match(/\b[0-9a-f]{40,}\b/g) ?? [])
}

/**
 * Those of the `blobs` that are in the scratch repository's own store, of which `loose` lists the loose objects. The
 * `shown` ones come with their content, if that is small enough.
 */
export async function readNewBlobs(
  scratch: Git,
  loose: readonly string[],
  blobs: readonly string[],
  shown: ReadonlySet<string>,
) {
  const hasGit = activeBackend() === 'git'
  const own = new Set([...loose, ...(hasGit && blobs.length > 0 ? await readPackedObjects(scratch) : [])])
  const contents = new Map<string, Bytes | null>(blobs.filter((oid) => own.has(oid)).map((oid) => [oid, null]))
  const wanted = hasGit ? [...contents.keys()].filter((oid) => shown.has(oid)) : []
  if (wanted.length === 0) return contents

  const sizes = await readObjectSizes(scratch, wanted)
  let total = 0
  const small = wanted
    .map((oid, at) => ({ oid, size: sizes[at] ?? Infinity }))
    .filter(({ size }) => size <= MAX_SHOWN.file && (total += size) <= MAX_SHOWN.total)
  // Each blob comes between two newlines.
  const output = await scratch.output(['cat-file', '--batch='], { input: small.map(({ oid }) => `${oid}\n`).join('') })
  let start = 1
  for (const { oid, size } of small) {
    contents.set(oid, bytesOf(output.subarray(start, start + size)))
    start += size + 2
  }
  return contents
}
