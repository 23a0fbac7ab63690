import { MODE, isEmptyBlob, isSubmodule, sameEntry, type Entry } from '../../../shared/model/entry'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { unsupported } from '../call'
import { staged, type Staged } from '../store/staging-area'
import type { Repo } from '../store/repo'
import { isBinary } from '../text/diff'
import { mergeText, type MergeOptions, type Sides } from '../text/merge'
import type { Attributes } from '../worktree/attributes'
import { parentOf } from '../worktree/ignores'
import { isASubmodule } from '../worktree/write'
import { similarPairs } from './renames'
import { diffFiles, isRegular, isSameKind, type Files } from '../store/trees'

type Versions = Sides<Entry | undefined>

const SIDES = ['base', 'ours', 'theirs'] as const
const MAX_PAIRS = 1000 * 1000

function foldersOf(paths: Iterable<string>): Set<string> {
  const folders = new Set<string>()
  for (const path of paths) for (let folder = parentOf(path); folder; folder = parentOf(folder)) folders.add(folder)
  return folders
}

/** Maps new path to old path, for each file that `side` has renamed and the other side has changed. */
async function renamesOn(repo: Repo, base: Files, side: Files, other: Files): Promise<Map<string, string>> {
  const changes = diffFiles(base, side)
  const [folders, oldFolders] = [foldersOf(side.keys()), foldersOf(base.keys())]
  const gained = foldersOf([...other.keys()].filter((path) => !base.has(path)))
  const mayHaveMoved = [...gained].filter((folder) => oldFolders.has(folder) && !folders.has(folder))
  const folderAround = (path: string) => mayHaveMoved.find((folder) => path.startsWith(folder))
  const deleted = changes.filter(({ from, to }) => !to && !isEmptyBlob(from!.oid))
  const sources = deleted.filter(({ path, from }) => !sameEntry(from, other.get(path)) || folderAround(path))
  const targets = changes.filter(({ from, to }) => !from && !isEmptyBlob(to!.oid))
  if (sources.length * targets.length > MAX_PAIRS) throw unsupported('too many files may have been renamed')

  const pairs = await similarPairs(repo, sources, targets)
  const renames = new Map<string, string>()
  for (const { source, target, score } of pairs) {
    if (renames.get(target.path) === source.path || [...renames.values()].includes(source.path)) continue
    const folder = folderAround(source.path)
    if (folder) throw unsupported(`one side has moved the folder ${folder}, and the other has added files to it`)
    // Git has its own heuristics for choosing among similar files, so refuse unless there is a single exact match.
    const rivals = [
      ...pairs.filter((pair) => pair.source === source && pair.target !== target),
      ...(await similarPairs(repo, deleted, [target])).filter((pair) => pair.source !== source),
    ]
    const isAlike = !other.has(source.path) && sameEntry(other.get(target.path), target.to)
    const [theirs, isTaken] = [other.get(source.path), other.has(target.path)]
    const isPlain = theirs && !isTaken && isSameKind(theirs, source.from!)
    if (rivals.some((rival) => score < 100 || rival.score === 100) || !(isPlain || isAlike))
      throw unsupported(`${source.path} was renamed on one side, in a way that only Git can merge with the other`)
    if (isPlain) renames.set(target.path, source.path)
  }
  return renames
}

export async function mergeContents(
  repo: Repo,
  attributes: Attributes,
  path: string,
  versions: Versions,
  mergeOptions: MergeOptions,
): Promise<{ content: Buffer; isClean: boolean }> {
  const read = async (entry?: Entry) => (entry ? bytesOf(await repo.objects.read(entry.oid)) : '')
  const texts = {
    base: await read(versions.base),
    ours: await read(versions.ours),
    theirs: await read(versions.theirs),
  }
  const driver = attributes.of(path).get('merge') ?? repo.config.get('merge.default') ?? true
  if (typeof driver === 'string' && !/^(text|binary)$/.test(driver))
    throw unsupported(`${path} has the merge driver ${driver}`)
  if (attributes.of(path).get('conflict-marker-size')) throw unsupported(`${path} has its own size of conflict markers`)
  if (!driver || driver === 'binary' || !isRegular(versions.ours) || Object.values(texts).some(isBinary))
    return { content: bufferOf(texts[mergeOptions.favoured ?? 'ours']), isClean: mergeOptions.favoured !== undefined }
  const { text, isClean } = mergeText(texts, mergeOptions)
  return { content: bufferOf(text), isClean }
}

/** The changed value, if only one side changed it or both made the same change. Null if they conflict. */
function choose<T>({ base, ours, theirs }: Sides<T>, same: (a: T, b: T) => boolean): { value: T } | null {
  return same(ours, theirs) || same(base, theirs) ? { value: ours } : same(base, ours) ? { value: theirs } : null
}

async function mergeEntries(
  repo: Repo,
  attributes: Attributes,
  path: string,
  versions: Versions,
  mergeOptions: MergeOptions,
) {
  const { ours, theirs } = versions
  const plain = choose(versions, sameEntry)
  if (plain) return { entry: plain.value, isClean: true }
  if (Object.values(versions).some(isSubmodule)) throw isASubmodule(path)
  if (!ours || !theirs) return { entry: ours ?? theirs, isClean: false }
  if (!isSameKind(ours, theirs)) throw unsupported(`${path} is a link on one side and a file on the other`)
  const mode = choose(versions, (a, b) => a?.mode === b?.mode)
  const whole = choose(versions, (a, b) => a?.oid === b?.oid)
  const base = versions.base && isSameKind(versions.base, ours) ? versions.base : undefined
  const merged = whole ? null : await mergeContents(repo, attributes, path, { ...versions, base }, mergeOptions)
  const oid = merged ? await repo.objects.write('blob', merged.content) : whole!.value!.oid
  const isClean = (mode !== null || ours.mode === MODE.symlink) && (merged?.isClean ?? true)
  return { entry: { mode: (mode?.value ?? ours).mode, oid }, isClean }
}

/** The merged files for the working tree, with conflict markers, and the index stages of each conflict. */
export async function mergeTrees(repo: Repo, attributes: Attributes, trees: Sides<Files>, mergeOptions: MergeOptions) {
  const renamed = {
    ours: await renamesOn(repo, trees.base, trees.ours, trees.theirs),
    theirs: await renamesOn(repo, trees.base, trees.theirs, trees.ours),
  }
  const files = new Map(trees.ours)
  const conflicts = new Map<string, Staged[]>()
  const oldPaths = new Set([...renamed.ours.values(), ...renamed.theirs.values()])
  const paths = new Set([...diffFiles(trees.base, trees.theirs).map(({ path }) => path), ...renamed.ours.keys()])
  for (const path of [...paths].sort()) {
    const old = renamed.ours.get(path) ?? renamed.theirs.get(path)
    const pathOn = (side: keyof Versions) => (side !== 'base' && renamed[side].has(path) ? path : (old ?? path))
    const each = <T>(value: (side: keyof Versions) => T) => ({
      base: value('base'),
      ours: value('ours'),
      theirs: value('theirs'),
    })
    const versions = each((side) => (oldPaths.has(path) ? undefined : trees[side].get(pathOn(side))))
    const labels = each((side) => mergeOptions.labels[side] + (old ? `:${pathOn(side)}` : ''))
    const { entry, isClean } = await mergeEntries(repo, attributes, path, versions, { ...mergeOptions, labels })
    if (entry) files.set(path, entry)
    else files.delete(path)
    const stages = SIDES.flatMap((side, at) => (versions[side] ? staged(versions[side], { stage: at + 1 }) : []))
    if (!isClean) conflicts.set(path, stages)
  }
  const clash = [...foldersOf(files.keys())].find((folder) => files.has(folder.slice(0, -1)))
  if (clash) throw unsupported(`${clash.slice(0, -1)} is a file on one side and a folder on the other`)
  return { files, conflicts }
}
