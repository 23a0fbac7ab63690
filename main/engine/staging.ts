import type { Bytes } from '../../shared/bytes'
import { splitNul } from '../buffers'
import type { Reader } from '../reader'
import type { ChangedFiles } from './changed-files'

/** Stands for what is staged. States in which that is the same share one. */
export interface Staging {
  /** To Git's commands a staged rename is a deletion and an addition. These link the two, for display. */
  oldNames: ReadonlyMap<Bytes, Bytes>
  renamedAway: ReadonlySet<Bytes>
}

export async function loadStaging(reader: Reader, files: ChangedFiles): Promise<Staging> {
  const oldNames = new Map<Bytes, Bytes>()
  const mayHaveRenames = ['A', 'D'].every((letter) => files.all.some(({ staged }) => staged === letter))
  const fields = mayHaveRenames ? splitNul(await reader.stagedRenames()) : []
  for (let at = 0; at < fields.length; at += 3) {
    const [from, to] = [files.get(fields[at + 1]!), files.get(fields[at + 2]!)]
    if (from?.staged === 'D' && to?.staged === 'A') oldNames.set(to.path, from.path)
  }
  return { oldNames, renamedAway: new Set(oldNames.values()) }
}
