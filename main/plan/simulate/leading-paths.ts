// Refuses a pathspec that leads through a symbolic link or into a submodule, as `git add` does.
import { asBytes, displayPath, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, withoutTrailingSlash } from '../../../shared/util/paths'
import { headOf, type Element } from '../../../shared/pathspec/parse'
import type { PathTable } from '../../../shared/pathspec/path-table'
import type { RepositoryState } from '../../state/state'
import type { Picked } from '../picked'
import { gitRefuses } from '../refusal'
import type { Request } from '../verb'

export async function refuseBlockedPaths({ state, picked }: Request): Promise<void> {
  const folders = new Map<Bytes, number>()
  picked.elements.forEach(({ pattern }, index) => ancestorsOf(pattern).forEach((folder) => folders.set(folder, index)))
  const onDisk = await state.inspect([...folders.keys()])
  for (const [at, [folder, index]] of [...folders].entries()) {
    if (onDisk[at]?.kind === 'symlink') {
      const nextStep = `Stage ${displayPath(folder)} itself; Git then drops what was below it.`
      throw gitRefuses(`pathspec '${picked.label(index)}' is beyond a symbolic link`, nextStep)
    }
  }
  for (const [index, { pattern }] of picked.elements.entries()) {
    const submodule = ancestorsOf(withoutTrailingSlash(pattern)).find((folder) => state.submodules.has(folder))
    if (submodule) {
      const reason = `pathspec '${picked.label(index)}' is in submodule '${displayPath(submodule)}'`
      throw gitRefuses(reason, 'Open the submodule to stage its files.')
    }
  }
}

/**
 * The part of an element before its first wildcard, and the folders above that part, in each letter case that the
 * element accepts.
 */
function leadingPathsOf(element: Element, tables: PathTable[]): Bytes[] {
  const head = withoutTrailingSlash(headOf(element))
  const leading = [...ancestorsOf(head), head]
  if (!element.icase) return leading
  const found: Bytes[] = []
  let folders = [asBytes('')]
  for (const wanted of leading) {
    const children = folders.flatMap((folder) => tables.flatMap((table) => [...table.children(folder)]))
    const alike = [...new Set(children.map(withoutTrailingSlash))].filter(
      (path) => path.toLowerCase() === wanted.toLowerCase(),
    )
    found.push(...alike)
    folders = alike.map((path) => asBytes(`${path}/`))
  }
  return [...leading, ...found]
}

/**
 * The elements whose part before the first wildcard is ignored, or lies in an ignored folder. `git add` fails on each
 * of these, even if it has staged files.
 */
export async function elementsThroughIgnored(state: RepositoryState, picked: Picked): Promise<Set<number>> {
  const tables = picked.elements.some(({ icase }) => icase) ? [state.table, (await state.ignoredCollapsed()).table] : []
  const leadingPaths = picked.elements.map((element) => leadingPathsOf(element, tables))
  // With `top`, Git leaves a `..` in the pattern, where it matches nothing.
  const isInside = (path: Bytes) => path !== '' && !/(^|\/)\.\.(\/|$)/.test(path)
  const paths = [...new Set(leadingPaths.flat())].filter((path) => isInside(path) && !state.status(path)?.untracked)
  const untracked = paths.filter((path) => !state.isTrackedAt(state.positionOf(path)))
  const onDisk = await state.inspect(untracked)
  const existing = untracked.filter((_, at) => onDisk[at])
  const rules = await state.ignoreRules(existing)
  const ignored = new Set(existing.filter((_, at) => rules[at] && !rules[at].pattern.startsWith('!')))
  return new Set(leadingPaths.flatMap((leading, index) => (leading.some((path) => ignored.has(path)) ? [index] : [])))
}
