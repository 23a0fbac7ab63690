import type { Point } from '../../../shared/model/timeline'
import { asBytes } from '../../../shared/util/bytes'
import type { Git } from '../../git/git'
import { Capture, type CopyLimits } from '../checkpoint/capture'
import type { Checkpoint } from '../checkpoint/checkpoint'
import { differenceBetween, type Difference } from '../checkpoint/difference'
import type { TreeFacts } from '../checkpoint/facts'
import type { StoredPoint } from '../store/points'
import type { Store } from '../store/store'
import { describeChange, newMoves } from './describe'
import { keepCommitsOf } from './keep-commits'
import { findLostWork } from './lost-work'

const MAX_LOST_NAMED = 500

export type Label = Pick<Point, 'kind' | 'title' | 'entry'>

/** Makes the checkpoints of one working tree, and adds them to its points. Every method needs the journal's lock. */
export class Timeline {
  private newest: StoredPoint | null = null
  /** The last checkpoint made here, which may have more than the newest point. */
  private captured: Checkpoint | null = null
  private keptBlobs = new Set<string>()
  private cleanedAt = 0

  constructor(
    private readonly git: Git,
    private readonly store: Store,
  ) {}

  /** Whether another process has added a point since this one last looked. The engine's state may be older than that. */
  async hasNewPoint(): Promise<boolean> {
    return this.newest !== null && this.newest !== (await this.store.points.newest())
  }

  async capture(facts: TreeFacts[], limits: CopyLimits): Promise<{ checkpoint: Checkpoint; isFinished: boolean }> {
    const [newest, { cleanedAt }] = await Promise.all([this.store.points.newest(), this.store.usage()])
    // A clean-up leaves what the newest point lists, and may delete anything else.
    if (newest !== this.newest || cleanedAt !== this.cleanedAt) this.forget(newest)
    this.cleanedAt = cleanedAt
    const capture = new Capture(this.git, this.store, limits, this.captured, this.keptBlobs)
    this.captured = await capture.run(facts)
    return { checkpoint: this.captured, isFinished: capture.isFinished }
  }

  /** A checkpoint that will not become a point. The store must hold all that `earlier` lists. */
  captureAside(facts: TreeFacts[], limits: CopyLimits, earlier: Checkpoint): Promise<Checkpoint> {
    return new Capture(this.git, this.store, limits, earlier, this.keptBlobs).run(facts)
  }

  compare(from: Checkpoint, to: Checkpoint): Promise<Difference> {
    return differenceBetween(this.git, this.store.objects, from, to)
  }

  /** Adds a point for the state after a step of ours. `known` is its difference from the newest point. */
  async addStep(checkpoint: Checkpoint, label: Label, known?: Difference): Promise<Point> {
    const difference = known ?? (await this.sinceNewest(checkpoint))
    return this.add(checkpoint, label, difference)
  }

  /** Adds a point for whatever has happened outside Pathlight. Null if nothing has, unless `isAskedFor`. */
  async addOutside(checkpoint: Checkpoint, { isAskedFor = false } = {}): Promise<Point | null> {
    const [previous, difference] = [this.newest, await this.sinceNewest(checkpoint)]
    const moves = previous && difference ? newMoves(this.store.checkpoints.open(previous.checkpoint), checkpoint) : []
    const change = difference && (await describeChange(this.git, difference, moves))
    const holdsMore = checkpoint.leftOut.count < (previous?.point.leftOut.count ?? 0)
    if (difference && !change && !holdsMore && !isAskedFor) return null

    const paths = difference ? await findLostWork(this.git, difference, moves) : []
    const lost = paths.length > 0 && {
      point: previous!.point.id,
      count: paths.length,
      paths: paths.slice(0, MAX_LOST_NAMED),
    }
    const title = change?.title ?? (previous || isAskedFor ? 'Checkpoint' : 'First checkpoint')
    const kind = isAskedFor ? 'checkpoint' : (change?.kind ?? 'edit')
    return this.add(checkpoint, { kind, title, ...(lost && { lost }) }, difference)
  }

  /** Call this after objects that a checkpoint added were removed again. */
  forget(newest = this.newest): void {
    this.newest = newest
    this.captured = newest && this.store.checkpoints.open(newest.checkpoint)
    this.keptBlobs = new Set()
  }

  /** Null if there is no point yet, or if it is damaged or its commit is gone. That must not stop new points. */
  private async sinceNewest(checkpoint: Checkpoint): Promise<Difference | null> {
    return (
      this.newest && this.compare(this.store.checkpoints.open(this.newest.checkpoint), checkpoint).catch(() => null)
    )
  }

  private async add(
    checkpoint: Checkpoint,
    label: Label & Pick<Point, 'lost'>,
    difference: Difference | null,
  ): Promise<Point> {
    const { store, git } = this
    const previous = difference && this.newest && store.checkpoints.open(this.newest.checkpoint)
    // Without its commits the point still has the files, so it is added even if keeping those fails.
    const kept = await keepCommitsOf(git, store.objects, previous, checkpoint, label.entry !== undefined).catch(
      () => [],
    )
    await store.keep(asBytes(''), kept)
    const point = { ...label, files: difference?.paths.length ?? 0, leftOut: checkpoint.leftOut }
    this.newest = await store.points.add(point, await store.checkpoints.save(checkpoint))
    return this.newest.point
  }
}
