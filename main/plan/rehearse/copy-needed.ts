// Copies what typed commands need before their first attempt.
import { resolve } from 'node:path'
import { PathspecError } from '../../../shared/pathspec/error'
import { matchElement, type PathSource } from '../../../shared/pathspec/match'
import { headOf, parseElement, type Element } from '../../../shared/pathspec/parse'
import { asBytes, toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { resolvePath } from '../../../shared/pathspec/normalize'
import { allPositions, loadOthers } from '../../state/sources'
import type { RepositoryState } from '../../state/state'
import { pathspecModesOf } from '../parse/command'
import { cannotPredict } from '../refusal'
import { declaredSubmodules } from '../simulate/submodules'
import type { Place } from '../verb'
import type { CopiedPaths } from './copied-paths'
import type { NamedFiles } from './named-files'
import { linesOf, type Needs } from './needs'

/** One command's needs, with its words resolved. */
export interface Step extends Needs {
  folder: Bytes
  /** Those that include files. If there are none, one for the whole working tree. */
  elements: Element[]
}

async function listedPathspecs(state: RepositoryState, { roots }: Place, folder: Bytes, name: string) {
  const text = await state.reader.inputFile(folder, name)
  const lines = typeof text === 'string' ? linesOf(toText(text)) : []
  if (lines.some((line) => roots.some((root) => line.includes(toText(root)))))
    throw cannotPredict('a list of pathspecs that has absolute paths')
  return lines
}

export async function stepOf(state: RepositoryState, place: Place, needs: Needs): Promise<Step> {
  const { invocation, pathspecFile } = needs
  const { roots } = place
  const folder = invocation.globals.reduce(
    (from, { flag, value }) => (flag === '-C' && value && resolvePath(toBytes(`${value}/`), from, roots)?.path) || from,
    place.folder,
  )
  const listed = pathspecFile === undefined ? [] : await listedPathspecs(state, place, folder, pathspecFile)
  const context = { folder, roots, modes: pathspecModesOf(invocation), exclusionsFrom: 'top' as const }
  const elements = [...needs.pathspecs, ...listed].flatMap((word) => {
    try {
      return parseElement(word, context)
    } catch (error) {
      // The word is no pathspec, or Git will say what is wrong with it.
      if (error instanceof PathspecError) return []
      throw error
    }
  })
  const including = invocation.name === 'sparse-checkout' ? [] : elements.filter(({ exclude }) => !exclude)
  const everything = parseElement(':/', { ...context, modes: [] })
  const takesAll = including.length === 0 || invocation.name === 'grep'
  return { ...needs, names: [...needs.names, ...listed], folder, elements: takesAll ? [everything] : including }
}

async function matchesIn(source: PathSource, elements: readonly Element[]): Promise<number[][]> {
  return Promise.all(elements.map((element) => matchElement(source, element)))
}

/** The submodules that the command may look into or change. */
export async function submodulesReachedBy(state: RepositoryState, { submodules, elements }: Step): Promise<Bytes[]> {
  if (submodules === 'none' || state.submodules.size === 0) return []
  const matched = submodules === 'named' && new Set((await matchesIn(state, elements)).flat())
  return [...state.submodules].filter((path) => !matched || matched.has(state.positionOf(path)))
}

/** Whether the element can match the path, or anything below it. */
function mayReach(element: Element, path: Bytes): boolean {
  const head = headOf(element)
  return element.icase || head.startsWith(`${path}/`) || `${path}/`.startsWith(head)
}

/** Returns true if that changes the scratch repository. */
export async function copyOthers(copied: CopiedPaths, { others, cleans, elements }: Step): Promise<boolean> {
  const { state } = copied
  const paths: Bytes[][] = []
  if (others === 'none') return false
  if (cleans) {
    const sources = [
      loadOthers(state.reader, 'untracked', true),
      ...(others === 'ignored' ? [state.ignoredCollapsed()] : []),
    ]
    for (const { table } of await Promise.all(sources))
      paths.push(table.paths().filter((path) => elements.some((element) => mayReach(element, path))))
  } else if (others === 'ignored') {
    const ignored = await state.ignored()
    paths.push(ignored.table.pathsAt((await matchesIn(ignored, elements)).flat()))
  }
  const matched = (await matchesIn(state, elements)).flat()
  paths.push(state.table.pathsAt(matched.filter((at) => state.statusAt(at)?.untracked)))
  return copied.add(paths.flat())
}

async function copyTracked(copied: CopiedPaths, { tracked, elements, pathspecs, pathspecFile }: Step): Promise<void> {
  const { state } = copied
  if (tracked === 'all') await copied.addAll()
  if (tracked !== 'one match' && tracked !== 'matches') return
  if (tracked === 'one match' && pathspecs.length === 0 && pathspecFile === undefined) return
  const matches = await matchesIn(state, elements)
  // Git complains of a pathspec that matches only skip-worktree entries.
  const isPlain = (at: number) => state.isTrackedAt(at) && !state.isSkippedAt(at) && !state.statusAt(at)
  const positions = matches.flatMap((each) =>
    tracked === 'matches' ? each.filter((at) => state.isTrackedAt(at)) : (each.find(isPlain) ?? []),
  )
  await copied.add(state.table.pathsAt(positions))
}

/** The status says nothing about the files of entries that are flagged in the real index. */
export function copyFlagged(copied: CopiedPaths): Promise<boolean> {
  const { state } = copied
  const positions = state.index.hasFlags ? allPositions(state.table) : []
  return copied.addAlone(state.table.pathsAt(positions.filter((at) => state.isFlaggedAt(at))))
}

export async function copyNeeded(copied: CopiedPaths, named: NamedFiles, step: Step): Promise<void> {
  await copied.addAlone([step.folder])
  const paths = await named.add(step.names, step.folder)
  if (step.takesFolders) {
    const operands = new Set(step.pathspecs.map((word) => resolve(named.root, toText(step.folder), word)))
    // The last operand of `mv` may be a large folder, in which only the new paths matter.
    if (step.invocation.name === 'mv')
      operands.delete(resolve(named.root, toText(step.folder), step.pathspecs.at(-1) ?? ''))
    await copied.add(paths.filter((path) => operands.has(resolve(named.root, toText(path)))))
  }
  await copyTracked(copied, step)
  await copyOthers(copied, step)
}

/** Lets the scratch repository reach the remotes and submodules whose addresses are relative paths. */
export async function copyLocalRemotes(state: RepositoryState, named: NamedFiles, steps: Step[]): Promise<void> {
  const [config, declared] = await Promise.all([state.config(), declaredSubmodules(state)])
  const urlsIn = (settings: typeof config.settings, key: RegExp) =>
    settings.flatMap((setting) =>
      key.test(setting.key) && !/^[^/]*:/.test(setting.value ?? ':') ? setting.value! : [],
    )
  const remotes = urlsIn(config.settings, /^remote\..*\.url$/s)
  const typed = steps.flatMap(({ invocation, pathspecs }) => (invocation.name === 'submodule' ? pathspecs : []))
  const submodules = [...urlsIn([...config.settings, ...declared.settings.settings], /^submodule\..*\.url$/s), ...typed]
  // The address of a submodule starts from that of the remote, or from the root if there is none.
  const combined = remotes.flatMap((remote) => submodules.map((url) => `${remote}/${url}`))
  await named.add([...remotes, ...submodules, ...combined], asBytes(''))
}
