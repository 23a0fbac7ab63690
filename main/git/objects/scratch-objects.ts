// Writes objects and an index for a scratch Git without running it, so that a diff takes one process.
import { mkdir, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { Entry } from '../../../shared/model/entry'
import type { Bytes } from '../../../shared/util/bytes'
import { STAT_BYTES } from '../../formats/index/entry'
import { encodeIndex } from '../../formats/index/writer'
import { encodeLoose, loosePath } from '../../formats/loose-object'
import { bufferOf } from '../../fs/buffers'
import type { Git } from '../git'

/** `scratch` comes from `withScratch`. Returns the object's id. */
export async function writeObject(scratch: Git, type: 'blob' | 'tree' | 'commit', content: Buffer, oidLength: number) {
  const { oid, file } = encodeLoose(type, content, oidLength)
  const path = loosePath(scratch.env.GIT_OBJECT_DIRECTORY!, oid)
  await mkdir(dirname(path), { recursive: true })
  await writeFile(path, file)
  return oid
}

/** Writes a tree that holds this one file, and returns its id. */
export async function writeTreeOf(scratch: Git, path: Bytes, file: Entry): Promise<string> {
  let { mode, oid } = file
  for (const name of path.split('/').reverse()) {
    const record = Buffer.concat([bufferOf(`${mode} ${name}\0`), Buffer.from(oid, 'hex')])
    oid = await writeObject(scratch, 'tree', record, oid.length)
    mode = '40000'
  }
  return oid
}

/** Writes an index of these files, which are sorted. It has no stat data, so Git reads each file on disk to compare. */
export function writeIndexOf(scratch: Git, files: (Entry & { path: Bytes })[]): Promise<void> {
  const flags = { stage: 0, skipWorktree: false, assumeUnchanged: false, intentToAdd: false }
  const statData = Buffer.alloc(STAT_BYTES)
  const entries = files.map(({ path, ...file }) => ({ path, entry: { ...file, ...flags, statData } }))
  return writeFile(scratch.env.GIT_INDEX_FILE!, encodeIndex(entries, new Map(), files[0]!.oid.length / 2))
}
