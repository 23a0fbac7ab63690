// The one place that changes files of the working tree.
import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { asBytes, lowerCaseAscii } from '../../../shared/util/bytes'
import { MODE, isSubmodule, type Entry } from '../../../shared/model/entry'
import { ancestorsOf } from '../../../shared/util/paths'
import { bytesOf } from '../../fs/buffers'
import { Failure, unsupported } from '../call'
import { isRegular } from '../store/trees'
import { lstat, native, removeAll, removeIfEmpty } from '../../fs/sync'
import { renameSync } from '../../fs/rename'
import { staged, statDataOf } from '../store/staging-area'
import { Attributes } from './attributes'
import { changesOnCheckout, conversionOf, convertsLineEnds, requireNoFilter } from './conversion'
import { parentOf } from './ignores'
import { findOthers } from './others'
import type { Worktree } from './worktree'

/** For each path, its new entry, or null to remove the file. */
export type Edits = Map<string, Entry | null>

/** Code points that HFS+ ignores in a name. */
const IGNORABLE = /\xe2\x80[\x8c-\x8f\xaa-\xae]|\xe2\x81[\xaa-\xaf]|\xef\xbb\xbf/g
const WINDOWS_FORBIDS = /[\0-\x1f\\:*?"<>|]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)([./]|$)/i

/**
 * Throws for a path that leaves the working tree, or enters .git under any name that a file system treats as `.git`.
 */
export function requireSafePath(path: string): void {
  const isUnsafe =
    /(^|\/)\.{0,2}(\/|$)/.test(path) ||
    /(^|[/\\])(\.git|git~1)[. ]*([/\\:]|$)/i.test(path.replace(IGNORABLE, '')) ||
    (process.platform === 'win32' && WINDOWS_FORBIDS.test(path))
  if (isUnsafe) throw new Failure(`'${path}' is not a path that a working tree may have`)
}

export const isASubmodule = (path: string): Error => unsupported(`${path} is a submodule`)

function requireDistinctNames({ index }: Worktree, edits: Edits): void {
  const names = new Map<string, string>()
  for (const path of [...index.paths, ...edits.keys()].filter((each) => edits.get(each) !== null)) {
    for (const name of [...ancestorsOf(asBytes(path)), path]) {
      const twin = names.get(lowerCaseAscii(name)) ?? name
      if (twin !== name && edits.has(path)) throw unsupported(`${name} and ${twin} are one name on this disk`)
      names.set(lowerCaseAscii(name), twin)
    }
  }
}

async function requireWritable(tree: Worktree, edits: Edits): Promise<void> {
  const { repo, index } = tree
  const attributes = await Attributes.load(repo, index, edits)
  if (repo.config.flag('core.ignorecase')) requireDistinctNames(tree, edits)
  for (const [path, entry] of edits) {
    requireSafePath(path)
    if (isSubmodule(entry) || index.stages(path).some(isSubmodule)) throw isASubmodule(path)
    if (!entry) continue
    const above = ancestorsOf(asBytes(path)).find((each) => edits.get(each) || index.stages(each).some(isSubmodule))
    if (above) throw unsupported(`${path} would lie inside ${above}, which is no plain folder`)
    if (tree.stat(path)?.isDirectory()) {
      const holdsOne = findOthers(tree, () => true, `${path}/`).some(({ kind }) => kind === 'repository')
      if (holdsOne || tree.isRepository(path) || index.inTheWayOf(path).some((each) => isSubmodule(index.entry(each))))
        throw unsupported(`the folder ${path} is in the way, and holds a repository`)
      if (repo.prefix.startsWith(`${path}/`)) throw new Failure(`the current folder, ${path}, would have to go`)
    }
    if (!(await repo.objects.has(entry.oid))) throw new Failure(`the object ${entry.oid} of ${path} is missing`)
    if (!isRegular(entry)) {
      if (!repo.config.flag('core.symlinks', true)) throw unsupported(`${path} is a link, and core.symlinks is off`)
      continue
    }
    const conversion = conversionOf(repo.config, attributes.of(path))
    requireNoFilter(conversion, path)
    if (
      conversion.text &&
      conversion.writesCrlf &&
      changesOnCheckout(conversion, bytesOf(await repo.objects.read(entry.oid)))
    )
      throw convertsLineEnds(path)
  }
}

/**
 * Creates the path's folders, and removes any file or link in their place, so that nothing is written through a link.
 */
function makeWayFor({ repo }: Worktree, path: string): void {
  for (const folder of ancestorsOf(asBytes(path)).map((each) => repo.at(each))) {
    const stats = lstat(folder)
    if (stats?.isDirectory()) continue
    if (stats) fs.unlinkSync(native(folder))
    fs.mkdirSync(native(folder))
  }
  if (lstat(repo.at(path))?.isDirectory()) removeAll(repo.at(path))
}

/** Writes a temporary file and renames it, so that a full disk leaves the old file intact. */
export function putFile(tree: Worktree, path: string, mode: string, content: Buffer): void {
  const { repo } = tree
  repo.call.beforeWrite()
  makeWayFor(tree, path)
  const temporary = native(repo.at(`${parentOf(path)}.pathlight-${randomUUID()}`))
  try {
    if (mode === MODE.symlink) fs.symlinkSync(content, temporary)
    else fs.writeFileSync(temporary, content, { flag: 'wx', mode: mode === MODE.executable ? 0o777 : 0o666 })
    renameSync(temporary, native(repo.at(path)))
  } catch (error) {
    fs.rmSync(temporary, { force: true })
    throw error
  }
}

function removeFiles(tree: Worktree, paths: string[]): void {
  const { repo } = tree
  const reachable = paths.filter((path) => !parentOf(path) || tree.stat(parentOf(path).slice(0, -1))?.isDirectory())
  for (const path of reachable) if (tree.stat(path)?.isDirectory() === false) fs.unlinkSync(native(repo.at(path)))
  for (let folder of new Set(reachable.map(parentOf))) {
    while (folder !== '' && folder !== repo.prefix && removeIfEmpty(repo.at(folder))) folder = parentOf(folder)
  }
}

/** Checks every path before it writes any. The index is updated too, for the paths that `stages` accepts. */
export async function writeFiles(
  tree: Worktree,
  edits: Edits,
  { stages = (path: string) => edits.has(path) } = {},
): Promise<void> {
  const { repo, index } = tree
  await requireWritable(tree, edits)
  repo.call.beforeWrite()
  const leaving = [...edits.keys()].filter((path) => !edits.get(path))
  removeFiles(tree, leaving)
  for (const path of leaving.filter(stages)) index.remove(path)
  for (const [path, entry] of edits) {
    if (!entry) continue
    putFile(tree, path, entry.mode, await repo.objects.read(entry.oid))
    if (stages(path)) index.set(path, staged(entry, { statData: statDataOf(repo.at(path)) }))
  }
  tree.forgetFolders()
}
