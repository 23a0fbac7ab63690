import { existsSync } from 'node:fs'
import { setTimeout as delay } from 'node:timers/promises'
import { coalesce } from '../../shared/util/coalesce'
import { NotTrustedError, ProblemError, toProblem, type Problem } from '../../shared/util/problem'
import type { FirstReading, RepositorySummary, Workspace } from '../../shared/model/repository'
import { describeId, partsOfId } from '../../shared/model/repository-id'
import { messageOf } from '../../shared/util/wording'
import { folderIsGone } from '../git/git'
import { PointScheduler, type Attempt } from './point-scheduler'
import type { Repository } from './repository'
import { Watcher } from '../state/watcher'

/** The walk for ignored folders waits this long after a refresh, so that it does not slow down the page's own reads. */
const WALK_DELAY_MS = 400
/** An engine that was started only to make a point is stopped after this long without a change. */
const IDLE_MS = 30_000
/** Closing waits this long for a pending point. */
const LAST_POINT_MS = 3000

/** One counter for all repositories, so that no two states ever have the same generation. */
let lastGeneration = 0

function explainLoss({ location: { root, gitDir } }: Repository, error: unknown): unknown {
  if (!existsSync(root)) return folderIsGone(root)
  return existsSync(`${gitDir}/HEAD`) ? error : noLongerRepository(root, gitDir)
}

const noLongerRepository = (root: string, gitDir: string) =>
  new ProblemError(`${root} is no longer a Git repository: ${gitDir} is gone.`, 'Put that folder back, and try again.')

export interface SessionListener {
  /** `workspace` has changed. */
  onChange: () => void
  /** The timeline has a new point, from this process or another. */
  onPoint: () => void
  /** A try to make an automatic point has ended without an error. */
  onAttempt?: (attempt: Attempt) => void
  /** Automatic points have begun to fail. */
  onFailure: (problem: Problem) => void
}

/**
 * One open repository, with its automatic points. While it is awake (shown), it is kept up to date. While asleep, it is
 * still watched, but read only when a point is due.
 */
export class Session {
  workspace: Workspace
  private readonly points: PointScheduler
  /** Whether the engine keeps running while nothing happens. */
  private keepsEngine = false
  private idleTimer: NodeJS.Timeout | undefined
  private isClosed = false
  /** How many updates, of the state or of the watcher, are under way. */
  private updates = 0
  private opened: Repository | null = null
  private watcher: Watcher | null = null
  private isAwake = false
  private changes = 0
  /** What the next update has to read. If null, the watcher's changes decide. */
  private wanted: 'all' | 'summary' | null = null

  constructor(
    /** The repository's id, which for most is the root. */
    readonly root: string,
    private readonly open: (root: string) => Promise<Repository>,
    private readonly listener: SessionListener,
  ) {
    this.workspace = { kind: 'opening', root }
    const record = async () => {
      const attempt = await this.record().finally(() => this.releaseWhenIdle())
      listener.onAttempt?.(attempt)
      return attempt
    }
    this.points = new PointScheduler(record, (error) => listener.onFailure(toProblem(error)))
  }

  get repository(): Repository {
    if (!this.opened) throw new ProblemError(`${describeId(this.root)} could not be opened.`)
    return this.opened
  }

  /** A file that is missing because the whole repository is gone is reported as that. */
  explain(error: unknown): unknown {
    return this.opened && messageOf(error).startsWith('ENOENT') ? explainLoss(this.opened, error) : error
  }

  /** Whether a run or an undo is under way. */
  get isBusy(): boolean {
    return this.changes > 0
  }

  /** Uses a repository that was just opened at this root, unless the session already has a working one. */
  adopt(found: Repository): void {
    if (this.opened && (this.workspace.kind !== 'broken' || this.isBusy)) return
    void this.stopWatching()
    void this.release()
    this.take(found)
  }

  /** Opens the repository if it is not open yet. On failure, the workspace becomes `broken`. */
  async prepare(): Promise<void> {
    if (this.opened || this.isClosed) return
    try {
      const found = await this.open(this.root)
      if (found.location.id !== this.root) throw noLongerRepository(describeId(this.root), '.git')
      if (!this.opened) this.take(found)
    } catch (error) {
      this.workspace = { kind: 'broken', root: this.root, problem: toProblem(error) }
    }
  }

  firstReading(): Promise<FirstReading | null> | undefined {
    return this.opened?.firstReading()
  }

  warmUp(): void {
    this.opened?.warmUp()
  }

  /** The last state is shown until the new one has been read. */
  wake(): void {
    this.isAwake = true
    this.keepEngine(true)
    this.publish(this.workspace.kind === 'open' ? { ...this.workspace, generation: ++lastGeneration } : this.workspace)
    void this.refresh()
  }

  sleep(): void {
    this.isAwake = false
  }

  /** An engine that is not kept is stopped as soon as it has nothing to do, and started again when a point is due. */
  keepEngine(keeps: boolean): void {
    this.keepsEngine = keeps
    this.releaseWhenIdle(0)
  }

  /** Makes a point now if anything has changed. A repository that has not been shown is watched from then on. */
  async recordNow(): Promise<void> {
    if (this.isClosed) return
    this.points.soon()
    await this.points.flush()
    this.releaseWhenIdle(0)
  }

  /**
   * Makes a pending point if that is quick, and lets a run that is under way finish. With `rereads`, the point also has
   * the changes that the watcher has not reported yet.
   */
  async close({ rereads = false } = {}): Promise<void> {
    this.sleep()
    this.points.stop()
    if (rereads) {
      this.wanted = 'all'
      this.points.soon()
    }
    await Promise.race([this.points.flush(), delay(LAST_POINT_MS, null, { ref: false })])
    this.isClosed = true
    clearTimeout(this.idleTimer)
    await Promise.all([this.stopWatching(), this.release()])
  }

  /**
   * Waits for a run, undo or redo, and then updates. The work ends by reading the state, so only other changes are
   * read.
   */
  async thenRefresh<T>(work: Promise<T>): Promise<T> {
    this.changes++
    try {
      const result = await work
      this.wanted ??= 'summary'
      return result
    } catch (error) {
      this.wanted = 'all'
      throw error
    } finally {
      this.changes--
      this.watcher?.ignoreJournalChanges()
      await this.update()
      void this.update()
    }
  }

  refresh(): Promise<void> {
    this.wanted = 'all'
    return this.update()
  }

  private async record(): Promise<Attempt> {
    if (this.isBusy) return 'busy'
    await this.prepare()
    if ((await this.opened?.settings.read())?.automaticPoints === false) return 'skipped'
    if (this.workspace.kind !== 'open') this.wanted = 'all'
    await this.update()
    // Watch before the first point, so that no edit falls between the two.
    if (!this.watcher && this.workspace.kind === 'open') await this.updateWatcher()
    // A Git command that was still running during the read has left the state half old and half new.
    if (this.watcher?.hasChanges) await this.update()

    const { workspace, opened } = this
    if (workspace.kind !== 'open' || !opened) {
      // The window says what is wrong with the repository that it shows, and a folder that is gone holds no work.
      if (this.isAwake || !existsSync(partsOfId(this.root).root)) return 'skipped'
      if (workspace.kind === 'broken') throw new ProblemError(workspace.problem.message, workspace.problem.nextStep)
      throw new NotTrustedError('It names a program that you have not trusted yet.', 'Open its tab to decide.')
    }
    const attempt = await opened.record()
    if (attempt === 'recorded') {
      this.watcher?.ignorePointChanges()
      this.listener.onPoint()
    }
    return attempt
  }

  private releaseWhenIdle(afterMs = IDLE_MS): void {
    clearTimeout(this.idleTimer)
    if (this.keepsEngine || this.isClosed || !this.opened) return
    const isInUse = () => this.isBusy || this.updates > 0 || this.points.isPending
    this.idleTimer = setTimeout(() => (isInUse() ? this.releaseWhenIdle() : void this.release()), afterMs)
  }

  /** Stops the engine, once a run that is under way has finished. */
  private async release(): Promise<void> {
    const { opened } = this
    this.opened = null
    this.workspace = { kind: 'opening', root: this.root }
    await opened?.close()
  }

  private async stopWatching(): Promise<void> {
    const { watcher } = this
    this.watcher = null
    await watcher?.stop()
  }

  private asUpdate(work: () => Promise<void>): () => Promise<void> {
    return coalesce(() => {
      this.updates++
      return work().finally(() => this.updates--)
    })
  }

  private take(found: Repository): void {
    this.opened = found
    if (found.trustCheck) found.trustCheck.onRefusal = () => void this.update()
  }

  /** Null if everything that the repository names is trusted. */
  private async untrustedWorkspace({ trustCheck }: Repository): Promise<Workspace | null> {
    const programs = await trustCheck?.programsToJudge()
    if (!programs) return null
    this.wanted = 'all'
    return { kind: 'untrusted', root: this.root, programs }
  }

  /** Null if nothing has changed. */
  private async read(repository: Repository): Promise<RepositorySummary | null> {
    const { wanted, watcher } = this
    this.wanted = null
    if (wanted === 'summary') return repository.engine.summary()
    if (wanted === 'all') watcher?.forget()
    const changes = wanted ?? (await watcher?.takeChanges(await repository.engine.readAt()))
    if (!changes) return null
    return changes === 'all'
      ? repository.refresh({ isFirst: this.workspace.kind === 'opening' })
      : repository.refreshAround(changes)
  }

  private readonly update = this.asUpdate(async () => {
    if (this.isClosed) return
    await this.prepare()
    const { opened, root } = this
    if (!opened) return this.publish(this.workspace)
    const untrusted = await this.untrustedWorkspace(opened)
    if (untrusted) return void (this.opened === opened && this.publish(untrusted))
    const workspace = await this.read(opened).then(
      (summary): Workspace | null => summary && { kind: 'open', root, generation: ++lastGeneration, summary },
      async (error: unknown): Promise<Workspace> =>
        (await this.untrustedWorkspace(opened)) ?? {
          kind: 'broken',
          root,
          problem: toProblem(explainLoss(opened, error)),
        },
    )
    if (this.opened !== opened || !workspace) return
    // No points were made while the repository was untrusted or could not be read.
    if (workspace.kind === 'open' && ['untrusted', 'broken'].includes(this.workspace.kind)) this.points.resume()
    this.publish(workspace)
    void this.updateWatcher()
  })

  /** Finding the ignored folders takes a walk of the working tree, which a refresh should not wait for. */
  private readonly updateWatcher = this.asUpdate(async () => {
    if (this.isAwake) await delay(WALK_DELAY_MS)
    const { opened, points } = this
    if (!opened || this.isClosed) return
    const watcher = (this.watcher ??= new Watcher(opened.location, {
      onChange: () => void (this.isAwake && !this.isBusy && this.update()),
      onActivity: (activity) => {
        if (Array.isArray(activity)) points.edited(activity)
        else if (activity === 'poll' && !this.isAwake) points.eventually()
        else points.soon()
      },
      onPoints: this.listener.onPoint,
    }))
    await watcher.watch(await opened.engine.ignoredFolders().catch(() => null))
  })

  private publish(workspace: Workspace): void {
    this.workspace = workspace
    this.listener.onChange()
  }
}
