import { existsSync } from 'node:fs'
import { setTimeout as delay } from 'node:timers/promises'
import { coalesce } from '../../shared/util/coalesce'
import { ProblemError, toProblem } from '../../shared/util/problem'
import type { RepositorySummary, Workspace } from '../../shared/model/repository'
import type { EngineProcess } from '../engine/host'
import { folderIsGone } from '../git/git'
import { Repository } from './repository'
import type { Trust } from '../trust/trust'
import { Watcher } from '../state/watcher'

/** The walk for ignored folders waits this long after a refresh, so that it does not slow down the page's own reads. */
const WALK_DELAY_MS = 400

/** One counter for all repositories, so that no two states ever have the same generation. */
let lastGeneration = 0

function explainLoss({ location: { root, gitDir } }: Repository, error: unknown): unknown {
  if (!existsSync(root)) return folderIsGone(root)
  return existsSync(`${gitDir}/HEAD`) ? error : noLongerRepository(root, gitDir)
}

const noLongerRepository = (root: string, gitDir: string) =>
  new ProblemError(`${root} is no longer a Git repository: ${gitDir} is gone.`, 'Put that folder back, and try again.')

/**
 * One open repository. While it is awake (shown), it is kept up to date. While asleep, it is neither watched nor read.
 */
export class Session {
  workspace: Workspace
  private opened: Repository | null = null
  private watcher: Watcher | null = null
  private isAwake = false
  private changes = 0
  /** What the next update has to read. If null, the watcher's changes decide. */
  private wanted: 'all' | 'summary' | null = null

  constructor(
    readonly root: string,
    private readonly spawnEngine: () => EngineProcess,
    private readonly onChange: () => void,
    private readonly trust?: Trust,
  ) {
    this.workspace = { kind: 'opening', root }
  }

  get repository(): Repository {
    if (!this.opened) throw new ProblemError(`${this.root} could not be opened.`)
    return this.opened
  }

  /** Whether a run or an undo is under way. */
  get isBusy(): boolean {
    return this.changes > 0
  }

  /** Uses a repository that was just opened at this root, unless the session already has a working one. */
  adopt(found: Repository): void {
    if (this.opened && (this.workspace.kind !== 'broken' || this.isBusy)) return
    void this.release()
    this.take(found)
  }

  /** Opens the repository if it is not open yet. On failure, the workspace becomes `broken`. */
  async prepare(): Promise<void> {
    if (this.opened) return
    try {
      const found = await Repository.openHosted(this.root, this.spawnEngine, this.trust)
      if (found.location.root !== this.root) throw noLongerRepository(this.root, '.git')
      if (!this.opened) this.take(found)
    } catch (error) {
      this.workspace = { kind: 'broken', root: this.root, problem: toProblem(error) }
    }
  }

  warmUp(): void {
    this.opened?.warmUp()
  }

  /** The last state is shown until the new one has been read. */
  wake(): void {
    this.isAwake = true
    this.publish(this.workspace.kind === 'open' ? { ...this.workspace, generation: ++lastGeneration } : this.workspace)
    void this.refresh()
  }

  async sleep(): Promise<void> {
    const { watcher } = this
    this.isAwake = false
    this.watcher = null
    await watcher?.stop()
  }

  /** Stops the engine, once a run that is under way has finished. The session can still be woken afterwards. */
  async release(): Promise<void> {
    const { opened } = this
    this.opened = null
    this.workspace = { kind: 'opening', root: this.root }
    await Promise.all([this.sleep(), opened?.close()])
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

  private readonly update = coalesce(async () => {
    if (!this.isAwake) return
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
    this.publish(workspace)
    void this.updateWatcher()
  })

  /** Finding the ignored folders takes a walk of the working tree, which a refresh should not wait for. */
  private readonly updateWatcher = coalesce(async () => {
    await delay(WALK_DELAY_MS)
    const { opened } = this
    if (!opened || !this.isAwake) return
    const watcher = (this.watcher ??= new Watcher(opened.location, () => void (this.isBusy || this.update())))
    await watcher.watch(await opened.engine.ignoredFolders().catch(() => null))
  })

  private publish(workspace: Workspace): void {
    this.workspace = workspace
    if (this.isAwake) this.onChange()
  }
}
