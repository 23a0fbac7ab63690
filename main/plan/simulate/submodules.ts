import { asBytes, displayPath, toText, type Bytes } from '../../../shared/util/bytes'
import { isSubmodule, shortOid, type Entry } from '../../../shared/model/entry'
import { once } from '../../../shared/util/memo'
import { perState, type RepositoryState } from '../../state/state'
import { Config } from '../../formats/config/config'
import { REMOVE, REWRITE } from './index-effects'
import { cannotPredict, gitRefuses } from '../refusal'
import { resetHard } from './reset-hard'
import type { Simulation } from './simulation'

export const GITMODULES = asBytes('.gitmodules')

const declarations = perState((state) =>
  once(async () => {
    const [settings, names] = await Promise.all([state.reader.gitmodules(), state.reader.submoduleNames()])
    return { settings: new Config(settings), names }
  }),
)

/** What .gitmodules says, with the name of each submodule by its path. */
export const declaredSubmodules = (state: RepositoryState) => declarations(state)()

export const isPopulated = async (state: RepositoryState, path: Bytes): Promise<boolean> =>
  (await state.inspect([asBytes(`${path}/.git`)]))[0] !== null

export async function isActive(state: RepositoryState, path: Bytes): Promise<boolean> {
  const name = (await declaredSubmodules(state)).names.get(toText(path))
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

/**
 * What `git rm` does besides removing the index entry: it deletes the submodule's files and its section of .gitmodules.
 */
export async function removeSubmodule(simulation: Simulation, path: Bytes): Promise<void> {
  const { state } = simulation
  const [folder] = await state.inspect([path])
  const { files, folders } = folder?.kind === 'folder' ? await state.listBelow(path) : { files: [], folders: [] }
  // Git would first move a .git folder from inside the submodule into the superproject's, and undo could not reverse
  // that.
  if (folders.some((each) => each.endsWith('/.git'))) {
    throw cannotPredict(
      `the removal of ${displayPath(path)}, which holds its own .git`,
      'Run git submodule absorbgitdirs first.',
    )
  }
  for (const each of [...files, ...folders]) simulation.disk.set(each, REMOVE)
  if (!(await declaredSubmodules(state)).names.has(toText(path)) || simulation.index.get(GITMODULES) === REMOVE) return
  simulation.index.set(GITMODULES, REWRITE)
  simulation.disk.set(GITMODULES, REWRITE)
}
