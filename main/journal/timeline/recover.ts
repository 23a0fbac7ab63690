// Brings back a point of the timeline, or some files of it.
import { lstat } from 'node:fs/promises'
import { mapLimited } from '../../../shared/util/concurrency'
import { absolutePath } from '../../fs/inspect'
import type { Git } from '../../git/git'
import { readOidBytes } from '../../git/objects/object-format'
import { readCheckedOutBranches } from '../../git/refs/for-each-ref'
import { fileItemsOf, keysAround } from '../checkpoint/as-items'
import {
  entryOfFile,
  fullPathOf,
  keyOf,
  sameEntries,
  sameFile,
  type Difference,
  type PathDifference,
} from '../checkpoint/difference'
import { contentOf, idOf, ofKind, type Key } from '../items'
import { captureFiles } from '../snapshot/files'
import type { RefItem } from '../snapshot/refs'
import type { Snapshots } from '../snapshots'
import type { StoredPoint } from '../store/points'
import { isRemoteTracking } from '../store/tips'

/** What to write. Each difference leads from the present state to the point. */
export interface Recovery {
  point: number
  files: PathDifference[]
  entries: PathDifference[]
  refs: { from: RefItem; to: RefItem }[]
}

/** What the checkpoints cannot show: a file that one of them lacks may have been there, and ignored. */
async function correctForIgnored(
  git: Git,
  { writtenAt }: StoredPoint,
  paths: PathDifference[],
): Promise<PathDifference[]> {
  const comingBack = new Set(paths.flatMap(({ to }) => entryOfFile(to.file)?.oid ?? []))
  const oidLength = 2 * (await readOidBytes(git))
  return mapLimited(paths, async (change): Promise<PathDifference> => {
    const { from, to } = change
    if ((from.file.is === 'missing') === (to.file.is === 'missing')) return change
    const path = fullPathOf(change)
    if (to.file.is === 'missing') {
      const stats = await lstat(absolutePath(git, path)).catch(() => null)
      // A file in a moved folder is as old, but its content comes back at another path.
      const wasThere = stats && stats.ctimeMs < writtenAt && !comingBack.has(entryOfFile(from.file)?.oid ?? '')
      return wasThere ? { ...change, to: { ...to, file: from.file } } : change
    }
    const [value = null] = await captureFiles(git, [path], { oidLength, destination: null })
    const content = contentOf({ ...keyOf('file', change), value })
    if (!content) return change
    return { ...change, from: { ...from, file: { is: 'saved', disk: { ...content, blob: content.blob!, stamp: '' } } } }
  })
}

/**
 * `difference` leads from the present state to the point. `leftAlone` are the files that the point has left out, and the
 * branches that another worktree has checked out.
 */
export async function recoveryOf(git: Git, stored: StoredPoint, difference: Difference) {
  const paths = await correctForIgnored(git, stored, difference.paths)
  const files = paths.filter(({ from, to }) => !sameFile(from.file, to.file))
  const known = difference.refs.flatMap(({ from, to }) => (from && to ? { from, to } : []))
  // A remote-tracking branch that still exists says where the remote's is now, which the point cannot know.
  const own = known.filter(({ from }) => !isRemoteTracking(from.name) || from.value === null)
  const holders = own.some(({ to }) => to.kind === 'ref' || to.kind === 'head')
    ? await readCheckedOutBranches(git)
    : null
  const isElsewhere = (name: string) => (holders?.get(name) ?? git.folder) !== git.folder
  const head = own.flatMap(({ to }) => (to.kind === 'head' && to.scope === '' ? to.value : []))
  const recovery: Recovery = {
    point: stored.point.id,
    files: files.filter(({ to }) => to.file.is !== 'left-out'),
    entries: paths.filter((change) => !sameEntries(change)),
    refs: own.filter(({ to }) => !isElsewhere(to.name)),
  }
  return {
    recovery,
    leftOut: files.filter(({ to }) => to.file.is === 'left-out').map(fullPathOf),
    branchesElsewhere: own.map(({ to }) => to.name).filter(isElsewhere),
    /** The branch that HEAD was on, if another worktree has it now. */
    headElsewhere: head.find(isElsewhere) ?? null,
  }
}

/**
 * The other paths that get the flag skip-worktree and no file. In a sparse checkout Git drops that flag while anything is
 * at the path, so an empty folder there has to go.
 */
function skippedKeys({ files, entries }: Recovery): Key[] {
  const written = new Set(keysAround(files).map(idOf))
  const skipped = entries.filter(({ to }) => to.entries[0]?.skipWorktree && to.file.is === 'missing')
  return skipped.map((change) => keyOf('file', change)).filter((key) => !written.has(idOf(key)))
}

export function keysToRecover(recovery: Recovery): Key[] {
  const { files, entries, refs } = recovery
  const branches = refs.filter(({ to }) => to.kind === 'ref' && to.name.startsWith('refs/heads/') && to.value === null)
  return [
    ...keysAround(files),
    ...skippedKeys(recovery),
    ...entries.map((change) => keyOf('entry', change)),
    ...refs.map(({ to: { kind, scope, name } }) => ({ kind, scope, name }) as Key),
    ...branches.map(({ to: { scope, name } }) => ({ kind: 'reflog' as const, scope, name })),
  ]
}

export async function writeRecovery(snapshots: Snapshots, recovery: Recovery, signal?: AbortSignal): Promise<void> {
  const wanted = recovery.files.map(({ scope, path, to }) => ({ scope, path, file: to.file }))
  const atSkipped = ofKind(await snapshots.observe(skippedKeys(recovery)), 'file')
  const items = [
    ...(await fileItemsOf(snapshots, wanted)),
    ...atSkipped.flatMap((item) => (item.value?.kind === 'folder' ? { ...item, value: null } : [])),
    ...recovery.entries.map((change) => ({ ...keyOf('entry', change), value: change.to.entries })),
    ...recovery.refs.map(({ to }) => to),
  ]
  await snapshots.restore(null, items, { reason: `pathlight: recover ${recovery.point}`, signal })
}
