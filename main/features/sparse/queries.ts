import type { SparseSetup } from '../../../shared/features/sparse/cone'
import { asBytes, compareBytes, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf } from '../../../shared/util/paths'
import type { QueryContext } from '../../plan/query-context'
import type { RepositoryState } from '../../state/state'

export async function currentCone(state: RepositoryState): Promise<Omit<SparseSetup, 'folders'>> {
  const config = await state.config()
  if (!config.flag('core.sparsecheckout')) return { mode: 'off', picked: [] }
  const picked = config.flag('core.sparsecheckoutcone') ? await state.reader.sparseFolders() : null
  return picked ? { mode: 'cone', picked } : { mode: 'patterns', picked: [] }
}

export function sparseQueries({ state }: QueryContext) {
  return {
    async sparseSetup(): Promise<SparseSetup> {
      const now = await state()
      const cone = await currentCone(now)
      // A folder that is picked may be only on another branch.
      const counts = new Map<Bytes, number>(
        cone.picked.flatMap((path) => [...ancestorsOf(path), path]).map((path) => [path, 0]),
      )
      now.paths.forEach((path, at) => {
        if (now.isTrackedAt(at))
          for (const folder of ancestorsOf(path)) counts.set(folder, (counts.get(folder) ?? 0) + 1)
      })
      const sorted = [...counts.keys()].sort((a, b) => compareBytes(asBytes(`${a}/`), asBytes(`${b}/`)))
      return { ...cone, folders: sorted.map((path) => ({ path, files: counts.get(path)! })) }
    },
  }
}
