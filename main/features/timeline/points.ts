// Reads the timeline's points for the engine. Nothing here writes, so it needs no lock.
import { sameEntry, type Entry } from '../../../shared/model/entry'
import type { Point } from '../../../shared/model/timeline'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import type { Git } from '../../git/git'
import { GitError } from '../../git/errors'
import { readObjectSizes } from '../../git/objects/cat-file'
import { withObjectsFrom } from '../../git/objects/streaming'
import { Capture } from '../../journal/checkpoint/capture'
import type { Checkpoint } from '../../journal/checkpoint/checkpoint'
import {
  differenceBetween,
  entryOfFile,
  isStaged,
  listedStateOf,
  type Difference,
} from '../../journal/checkpoint/difference'
import type { TreeFacts } from '../../journal/checkpoint/facts'
import { nameOf } from '../../journal/effects'
import { describeOrphans } from '../../journal/risks'
import { commitsIn, type RefItem } from '../../journal/snapshot/refs'
import type { StoredPoint } from '../../journal/store/points'
import { storeOf, type Store } from '../../journal/store/store'
import { DRY_RUN } from '../../journal/timeline/limits'
import { recoveryOf } from '../../journal/timeline/recover'

/** If gc has deleted a commit that was too large to keep, only the uncommitted files of the later side are compared. */
async function compare(git: Git, { objects }: Store, from: Checkpoint, to: Checkpoint) {
  try {
    return { ...(await differenceBetween(git, objects, from, to)), isCommitGone: false }
  } catch (error) {
    if (!(error instanceof GitError)) throw error
    const withoutCommit = (side: Checkpoint) => ({ ...side, trees: [{ ...side.trees[0]!, commit: null }] })
    const { paths, refs } = await differenceBetween(git, objects, withoutCommit(from), withoutCommit(to))
    return { paths: paths.filter(({ to }) => to.file.is === 'saved' || isStaged(to)), refs, isCommitGone: true }
  }
}

/** The refs whose commits are in neither the repository nor the store. */
async function findGoneRefs(git: Git, { objects }: Store, items: RefItem[]): Promise<RefItem[]> {
  const refs = items.filter(({ kind }) => kind === 'ref' || kind === 'stash')
  const oids = refs.flatMap(commitsIn)
  const sizes = await readObjectSizes(withObjectsFrom(git, objects.folder), oids)
  const gone = new Set(oids.filter((_, at) => sizes[at] === null))
  return refs.filter((item) => commitsIn(item).some((oid) => gone.has(oid)))
}

/** What bringing back the whole point would write. Null if there is no such point. */
export async function readRecovery(git: Git, id: number, facts: TreeFacts[]) {
  const store = await storeOf(git)
  const [stored, newest] = await Promise.all([store.points.read(id), store.points.newest()])
  if (!stored) return null
  const open = ({ checkpoint }: StoredPoint) => store.checkpoints.open(checkpoint)
  const now = await new Capture(git, store, DRY_RUN, newest && open(newest)).run(facts)
  const difference = await compare(git, store, now, open(stored))
  const gone = await findGoneRefs(
    git,
    store,
    difference.refs.flatMap(({ to }) => to ?? []),
  )
  const refs = difference.refs.filter(({ to }) => !gone.includes(to!))
  const found = await recoveryOf(git, stored, { ...difference, refs })
  const items = found.recovery.refs.map(({ to }) => to)
  const orphans = await describeOrphans(git, store.objects, items)
  return { ...found, orphans, isCommitGone: difference.isCommitGone, goneRefs: gone.map(nameOf) }
}

/** What leads from the point before to this one. The oldest point is compared with its commit. Null if it is gone. */
export async function readPointDifference(git: Git, id: number, scopes: Bytes[]): Promise<Difference | null> {
  const store = await storeOf(git)
  const [stored, previous] = await Promise.all([store.points.read(id), store.points.newest(id)])
  if (!stored) return null
  // Git is run only in the `scopes` that are submodules now, since only those have passed the check for trust.
  const trees = stored.checkpoint.trees.filter(({ scope }) => scopes.includes(scope))
  const checkpoint = { ...stored.checkpoint, trees }
  const clean = { ...checkpoint, trees: trees.map((tree) => ({ ...tree, entries: [], files: [] })) }
  return compare(git, store, store.checkpoints.open(previous?.checkpoint ?? clean), store.checkpoints.open(checkpoint))
}

/** Each content that the file had while it differed from HEAD, with the newest point that holds it. Newest first. */
export async function readFileVersions(git: Git, path: Bytes): Promise<{ point: Point; scope: Bytes; entry: Entry }[]> {
  const store = await storeOf(git)
  const versions = new Map<string, { point: Point; scope: Bytes; entry: Entry }>()
  for (const { point, checkpoint } of await store.points.list()) {
    const tree = store.checkpoints.open(checkpoint).trees.findLast(({ scope }) => path.startsWith(scope))!
    const state = await listedStateOf(tree, asBytes(path.slice(tree.scope.length))).catch(() => null)
    const entry = state && entryOfFile(state.file)
    if (entry && !sameEntry(entry, state.committed) && !versions.has(entry.oid))
      versions.set(entry.oid, { point, scope: tree.scope, entry })
  }
  return [...versions.values()]
}
