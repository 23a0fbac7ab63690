import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { runsAfter } from '../../shared/command/command'
import type { BackgroundFetch } from '../../shared/ipc/remotes'
import type { Action } from '../../shared/model/action'
import type { Direction, JournalEntry, RunResult, StepPreview, StepResult } from '../../shared/model/journal'
import type { FirstReading } from '../../shared/model/repository'
import {
  DEFAULT_REPOSITORY_SETTINGS,
  repositorySettingsSchema,
  type RepositorySettings,
} from '../../shared/model/settings'
import type { Point } from '../../shared/model/timeline'
import { asBytes, toText, type Bytes } from '../../shared/util/bytes'
import { Queue } from '../../shared/util/queue'
import { EngineHost, type EngineApi, type EngineProcess } from '../engine/host'
import { InitialStatus } from '../engine/initial-status'
import { serveReads } from '../engine/reads'
import { ReviewStore } from '../features/review/store'
import { countEntries } from '../formats/index/pack-file'
import { SettingsFile } from '../fs/stores/versioned-file'
import { discover, discoverById, gitAtRoot, type GivenFolders, type Location } from '../git/discover'
import type { Git } from '../git/git'
import { runRead, type ReadOptions } from '../git/run-read'
import { forGit } from '../git/user-path'
import { storeSize } from '../journal/clean-up'
import { Journal } from '../journal/journal'
import { Snapshots } from '../journal/snapshots'
import { previewStep, step, type StepOptions } from '../journal/step'
import { recordAskedFor, recordAutomatic, type Recorded } from '../journal/timeline/record'
import { Timeline } from '../journal/timeline/timeline'
import type { Place } from '../plan/verb'
import { run, type RunOptions } from '../run/run'
import { createReader } from '../state/create-reader'
import { TrustCheck, type Trust } from '../trust/trust'
import { withReadAhead } from './read-ahead'
import { withTrustCheck } from './trusted-reads'

const STOP_FETCH_MS = 1000
const SETTINGS_FORMAT = { version: 1, schema: repositorySettingsSchema, defaults: DEFAULT_REPOSITORY_SETTINGS }

/** An open repository. The window and the command line both work through this. */
export class Repository {
  readonly git: Git
  readonly journal: Journal
  readonly timeline: Timeline
  readonly settings: SettingsFile<RepositorySettings>
  readonly reviewStore: ReviewStore
  /** Runs and refreshes take turns. A refresh during a run would give the snapshot another state than the plan had. */
  private readonly queue = new Queue()
  /** The times of the entries that were made through this object. */
  private readonly ownEntries = new Set<string>()

  private background: { stop: AbortController; ended: Promise<unknown> } | null = null
  /** How many runs, undos and redos are waiting or under way. */
  private changes = 0

  /** For the command line: commands run in the given folder, and the engine in this process. */
  static async openHere(path: string, words: string[] = [], given: GivenFolders = {}): Promise<Repository> {
    // Imported on demand, so that the window's main process never loads the engine.
    const [{ createEngine }, location] = await Promise.all([import('../engine/engine'), discover(path, words, given)])
    const place = { folder: location.folder, roots: location.roots }
    const engine = createEngine(createReader(serveReads(location)), place)
    return new Repository(location, place, engine)
  }

  /** For the window: commands run at the root, and the engine in a process of its own. */
  static async openHosted(pathOrId: string, spawnEngine: () => EngineProcess, trust?: Trust): Promise<Repository> {
    const location = await discoverById(pathOrId)
    const place = { folder: asBytes(''), roots: location.roots }
    const trustCheck = new TrustCheck(location, trust)
    const reads = withTrustCheck(trustCheck, withReadAhead(location.id, serveReads(location)))
    const initialStatus = new InitialStatus(reads, place, (serve) => new EngineHost(spawnEngine, serve, place))
    return new Repository(location, place, initialStatus.engine, initialStatus, trustCheck)
  }

  private constructor(
    readonly location: Location,
    readonly place: Place,
    readonly engine: EngineApi,
    private readonly initialStatus?: InitialStatus,
    /** Absent on the command line, which, like Git, runs in any repository without asking for trust. */
    readonly trustCheck?: TrustCheck,
  ) {
    this.journal = new Journal(location.store)
    this.git = gitAtRoot(location)
    this.timeline = new Timeline(this.git, this.journal.store)
    this.settings = new SettingsFile(join(location.commonDir, 'pathlight', 'settings.json'), SETTINGS_FORMAT)
    this.reviewStore = new ReviewStore(location.commonDir)
  }

  refresh({ isFirst = false } = {}) {
    return this.queue.add(() => (isFirst && this.initialStatus ? this.initialStatus.open() : this.engine.refresh()))
  }

  /** Null unless the first refresh is under way. */
  async firstReading(): Promise<FirstReading | null> {
    const entries = await countEntries(join(this.location.gitDir, 'index')).catch(() => null)
    const step = this.initialStatus?.step
    return step ? { step, entries } : null
  }

  /** Starts the engine's process before it is first needed. */
  warmUp(): void {
    this.initialStatus?.warmUp()
  }

  /** Refreshes when only these paths, or the index, can have changed. Null if nothing has. */
  refreshAround(paths: Bytes[]) {
    return this.queue.add(() => this.engine.refreshAround(paths))
  }

  async run(action: Action, options: RunOptions = {}): Promise<RunResult> {
    const result = await this.change(() => forGit.settled.then(() => run(this, action, options)))
    if (result.kind === 'ran') this.ownEntries.add(result.entry.time)
    return result
  }

  /** Runs an action whose plan only reads. It waits for no run, and leaves no entry. Gives the last exit status. */
  async read(action: Action, options: ReadOptions): Promise<{ status: number | null }> {
    await this.trustCheck?.require()
    const folder = join(this.location.root, toText(this.place.folder))
    let status: number | null = 0
    for (const command of await this.engine.commandsToRead(action)) {
      if (status === null || options.signal?.aborted) return { status: null }
      if (runsAfter(status !== 0, command)) status = await runRead(this.git, folder, command, options)
    }
    return { status }
  }

  mayBeForeign({ time }: JournalEntry): boolean {
    return this.trustCheck !== undefined && !this.ownEntries.has(time)
  }

  previewStep(direction: Direction): Promise<StepPreview> {
    return this.ifTrusted(() => previewStep(this, direction))
  }

  step(direction: Direction, options: StepOptions = {}): Promise<StepResult> {
    return this.change(() => step(this, direction, options))
  }

  /** It holds up nothing: a run, an undo or a redo stops it. Null if one did, or is under way. */
  fetchInBackground(): Promise<BackgroundFetch | null> {
    if (this.changes > 0 || this.background) return Promise.resolve(null)
    const stop = new AbortController()
    const work = async () => {
      const [{ fetchInBackground }] = await Promise.all([
        import('../features/remotes/background-fetch'),
        forGit.settled,
      ])
      await this.trustCheck?.require()
      return fetchInBackground(this.git, stop.signal)
    }
    const fetching = work().finally(() => (this.background = null))
    this.background = { stop, ended: fetching.catch(() => undefined) }
    return fetching
  }

  /** Makes an automatic point of the state as it was last refreshed. */
  record(): Promise<Recorded> {
    return this.ifTrusted(() => recordAutomatic(this, () => this.queue.hasWaiting))
  }

  checkpoint(): Promise<Point> {
    return this.ifTrusted(() => recordAskedFor(this))
  }

  /** Newest first. */
  async points(): Promise<Point[]> {
    return (await this.journal.store.points.list()).map(({ point }) => point)
  }

  async storeSize(): Promise<number> {
    return storeSize(this.journal, await this.journal.list())
  }

  snapshotsOf(id: number): Snapshots {
    return new Snapshots(this.git, this.journal, id, (scope, paths) => this.engine.indexFacts(scope, paths))
  }

  /** Lets a run that is under way finish first, but not the first refresh. */
  close(): Promise<void> {
    this.initialStatus?.cancel()
    this.background?.stop.abort()
    return this.queue.add(async () => this.initialStatus?.stop())
  }

  private change<T>(work: () => Promise<T>): Promise<T> {
    const { background } = this
    background?.stop.abort()
    this.changes++
    // Git gives up its locks as it ends. A program that it started may be slow to follow, and is not waited for.
    const stopped = background && Promise.race([background.ended, delay(STOP_FETCH_MS, null, { ref: false })])
    return this.ifTrusted(async () => {
      await stopped
      return work()
    }).finally(() => this.changes--)
  }

  private ifTrusted<T>(work: () => Promise<T>): Promise<T> {
    return this.queue.add(async () => {
      await this.trustCheck?.require()
      return work()
    })
  }
}
