// A file of an earlier round as it would be on a later round's base. What still differs then is the author's doing.
import { isSubmodule, sameEntry, type Entry } from '../../../../shared/model/entry'
import { asBytes, type Bytes } from '../../../../shared/util/bytes'
import { isBinary } from '../../../embedded/text/diff'
import { mergeText } from '../../../embedded/text/merge'
import type { Reader } from '../../../engine/reads'
import { keptBlob } from './lines'
import type { CommitFile } from './store'

export type Version = Entry | { mode: string; content: Bytes } | null

export interface Rebased {
  version: Version
  /** With `marked`, the content has conflict markers. With `unmerged`, it is the earlier round's as it was. */
  conflict: 'marked' | 'unmerged' | null
}

const MARKERS = { labels: { base: 'old base', ours: 'new base', theirs: 'earlier round' }, style: 'merge' }

async function textOf(reader: Reader, entry: Entry | null): Promise<Bytes | null> {
  const text = !entry ? asBytes('') : isSubmodule(entry) ? null : await keptBlob(reader, entry.oid)
  return text !== null && isBinary(text) ? null : text
}

/** `steps` are the versions that the round's commits gave the file, in order. The new base may have taken in the first ones. */
export async function rebased(
  reader: Reader,
  { from, to }: CommitFile,
  onto: Entry | null,
  steps: (Entry | null)[],
): Promise<Rebased> {
  if (!to || sameEntry(from, onto)) return { version: to, conflict: null }
  if (!onto) return { version: to, conflict: 'unmerged' }
  const mode = from?.mode === to.mode ? onto.mode : to.mode
  if (from?.oid === to.oid || onto.oid === to.oid) return { version: { mode, oid: onto.oid }, conflict: null }
  if (from?.oid === onto.oid) return { version: { mode, oid: to.oid }, conflict: null }

  const [base = null, ours = null, theirs = null] = await Promise.all(
    [from, onto, to].map((entry) => textOf(reader, entry)),
  )
  if (base === null || ours === null || theirs === null) return { version: to, conflict: 'unmerged' }
  let merged = mergeText({ base, ours, theirs }, MARKERS)
  for (const step of merged.isClean ? [] : steps.slice(0, -1).reverse()) {
    const taken = await textOf(reader, step)
    if (taken === null || mergeText({ base, ours, theirs: taken }, MARKERS).text !== ours) continue
    merged = mergeText({ base: taken, ours, theirs }, MARKERS)
    break
  }
  return { version: { mode, content: asBytes(merged.text) }, conflict: merged.isClean ? null : 'marked' }
}

export async function isVersion(reader: Reader, version: Version, entry: Entry | null): Promise<boolean> {
  if (!version || 'oid' in version) return sameEntry(version, entry)
  return entry?.mode === version.mode && (await textOf(reader, entry)) === version.content
}
