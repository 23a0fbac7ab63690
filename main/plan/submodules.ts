import { asBytes, displayPath, toText, type Bytes } from '../../shared/bytes'
import { isSubmodule, shortOid, type Entry } from '../../shared/entry'
import type { RepositoryState } from '../engine/state'
import { cannotPredict, gitRefuses } from './refusal'
import { resetHard } from './reset-hard'
import type { Simulation } from './simulation'

async function isActive(state: RepositoryState, path: Bytes): Promise<boolean> {
  const declared = await state.reader.submoduleNames()
  const name = declared.get(toText(path))
  if (name === undefined) return false
  const config = await state.config()
  if (config.get(`submodule.${name}.active`) !== undefined) return config.flag(`submodule.${name}.active`)
  const activePaths = config.get('submodule.active')
  if (activePaths === undefined) return config.get(`submodule.${name}.url`) !== undefined
  if (activePaths === '.') return true
  throw cannotPredict('which submodules the setting submodule.active selects')
}

/** What `--recurse-submodules` does: it detaches the submodule at the recorded commit, by force. */
export async function resetSubmodule(simulation: Simulation, path: Bytes, entry: Entry | null): Promise<void> {
  const { state } = simulation
  if (!(await isActive(state, path))) return
  const [gitLink] = await state.inspect([asBytes(`${path}/.git`)])
  if (!entry || !isSubmodule(entry) || gitLink?.kind !== 'file') {
    throw cannotPredict(
      `the creation or removal of the submodule ${displayPath(path)}`,
      'Leave out --recurse-submodules.',
    )
  }
  const inner = await simulation.within(path)
  if (!(await inner.state.resolveTree(entry.oid))) {
    throw gitRefuses(`the submodule ${displayPath(path)} lacks the commit ${shortOid(entry.oid)}`, 'Fetch in it first.')
  }
  const tree = await inner.state.tree(entry.oid)
  await resetHard(inner, tree)
  await inner.rewriteStaleFiles(() => true)
  inner.moves.push('head')
  for (const nested of inner.state.submodules) await resetSubmodule(inner, nested, tree.entry(nested))
}
