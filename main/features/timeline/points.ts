// Reads the timeline's points for the engine. Nothing here writes, so it needs no lock.
import { sameEntry, type Entry } from '../../../shared/model/entry'
import type { Point } from '../../../shared/model/timeline'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import type { Git } from '../../git/git'
import { GitError } from '../../git/errors'
import { Capture } from '../../journal/checkpoint/capture'
import type { Checkpoint } from '../../journal/checkpoint/checkpoint'
import { differenceBetween, entryOfFile, listedStateOf, type Difference } from '../../journal/checkpoint/difference'
import type { TreeFacts } from '../../journal/checkpoint/facts'
import { describeOrphans } from '../../journal/risks'
import type { StoredPoint } from '../../journal/store/points'
import { storeOf, type Store } from '../../journal/store/store'
import { DRY_RUN } from '../../journal/timeline/limits'
import { recoveryOf } from '../../journal/timeline/recover'

async function compare(git: Git, store: Store, from: Checkpoint, to: Checkpoint): Promise<Difference> {
  return differenceBetween(git, store.objects, from, to).catch((error: unknown) => {
    if (!(error instanceof GitError)) throw error
    throw new ProblemError(
      `Git no longer has the commit that this point was on: ${error.message}`,
      'Pick a later point.',
    )
  })
}

/** What bringing back the whole point would write. Null if there is no such point. */
export async function readRecovery(git: Git, id: number, facts: TreeFacts[]) {
  const store = await storeOf(git)
  const [stored, newest] = await Promise.all([store.points.read(id), store.points.newest()])
  if (!stored) return null
  const open = ({ checkpoint }: StoredPoint) => store.checkpoints.open(checkpoint)
  const now = await new Capture(git, store, DRY_RUN, newest && open(newest)).run(facts)
  const found = await recoveryOf(git, stored, await compare(git, store, now, open(stored)))
  const items = found.recovery.refs.map(({ to }) => to)
  return { ...found, orphans: await describeOrphans(git, store.objects, items) }
}

/** What leads from the point before to this one. The oldest point is compared with its commit. Null if it is gone. */
export async function readPointDifference(git: Git, id: number): Promise<Difference | null> {
  const store = await storeOf(git)
  const [stored, previous] = await Promise.all([store.points.read(id), store.points.newest(id)])
  if (!stored) return null
  const { checkpoint } = stored
  const clean = { ...checkpoint, trees: checkpoint.trees.map((tree) => ({ ...tree, entries: [], files: [] })) }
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
