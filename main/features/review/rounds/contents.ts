// The versions of a round's files, for the diff viewer.
import type { DiffSide } from '../../../../shared/diff/diff'
import { isSubmodule } from '../../../../shared/model/entry'
import type { Bytes } from '../../../../shared/util/bytes'
import { batched } from '../../../../shared/util/memo'
import { perState, type RepositoryState } from '../../../state/state'
import type { DiffContent } from '../../diff/provider'
import { keptBlob } from './lines'
import type { Version } from './rebased'

/** Asked anew each time, since `git gc` can drop a blob without anything else changing. */
const sizeIn = perState(({ reader }) => batched((oids: string[]) => reader.objectSizes(oids)))

/** Undefined if Git has dropped it, and it was too large to keep. */
async function sideOf(state: RepositoryState, version: Version): Promise<DiffSide | undefined> {
  if (!version || 'content' in version) return version && { kind: 'content', ...version }
  if (isSubmodule(version) || (await sizeIn(state)(version.oid)) !== null) return { kind: 'blob', ...version }
  const content = await keptBlob(state.reader, version.oid)
  return content === null ? undefined : { kind: 'content', content, mode: version.mode }
}

/** Null if a version is no longer to be had. */
export async function contentBetween(
  state: RepositoryState,
  path: Bytes,
  older: Version,
  newer: Version,
): Promise<DiffContent | null> {
  const [from, to] = await Promise.all([sideOf(state, older), sideOf(state, newer)])
  return from === undefined || to === undefined ? null : { comparison: { path, from, to } }
}
