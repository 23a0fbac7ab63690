import type { Bytes } from '../../shared/util/bytes'
import type { Config } from '../formats/config/config'
import { splitNul } from '../fs/buffers'
import type { Reader } from '../engine/reads'
import type { ChangedFiles } from './changed-files'

/** To Git's commands a staged rename is a deletion and an addition. These link the two, for display. */
export interface Renames {
  oldNames: ReadonlyMap<Bytes, Bytes>
  renamedAway: ReadonlySet<Bytes>
}

/** As in `git status`. */
const findsRenames = (config: Config) => config.flag('status.renames', config.flag('diff.renames', true))

export async function loadRenames(
  reader: Reader,
  files: ChangedFiles,
  config: () => Promise<Config>,
): Promise<Renames> {
  const oldNames = new Map<Bytes, Bytes>()
  const mayHaveRenames = ['A', 'D'].every((letter) => files.all.some(({ staged }) => staged === letter))
  const fields = mayHaveRenames && findsRenames(await config()) ? splitNul(await reader.stagedRenames()) : []
  for (let at = 0; at < fields.length; at += 3) {
    const [from, to] = [files.get(fields[at + 1]!), files.get(fields[at + 2]!)]
    if (from?.staged === 'D' && to?.staged === 'A') oldNames.set(to.path, from.path)
  }
  return { oldNames, renamedAway: new Set(oldNames.values()) }
}
