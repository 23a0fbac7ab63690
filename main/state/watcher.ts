import { existsSync } from 'node:fs'
import { lstat, readdir } from 'node:fs/promises'
import { basename, dirname, join, relative, sep } from 'node:path'
import type { AsyncSubscription, BackendType, Event } from '@parcel/watcher'
import { toBytes, toText, type Bytes } from '../../shared/util/bytes'
import { coalesce } from '../../shared/util/coalesce'
import { Queue } from '../../shared/util/queue'
import { isInside } from '../fs/is-inside'
import { isStoreName } from '../fs/stores/own-folders'
import type { Location } from '../git/discover'

/** Unless one is named, the library first looks for Watchman, which on Windows flashes a console. */
const BACKENDS: Partial<Record<NodeJS.Platform, BackendType>> = {
  linux: 'inotify',
  darwin: 'fs-events',
  win32: 'windows',
}

export const DEBOUNCE_MS = 60
const MAX_EVENTS_CHECKED = 500
/** File timestamps come from a clock that can be one tick behind. */
const TICK_MS = 16
/** No event takes this long to arrive. A file that seems older got its timestamp from another clock. */
const MAX_DELAY_MS = 10_000
const POLL_MS = 3000
/**
 * Busy parts of the Git folder that are not watched: any change that matters also touches a ref or the index. The
 * stash's reflog is watched, since dropping an older stash changes nothing else.
 */
const QUIET_IN_GIT_DIR = ['objects', 'logs/HEAD', 'logs/refs/heads', 'logs/refs/remotes', 'lfs', 'hooks', 'rr-cache']
/** In this worktree's store: a run, an undo or a redo has begun or ended, or the journal was cleared. */
const JOURNAL_ENTRY = /^journal(\/\d+\/entry\.json)?$/
/** In this worktree's store: the folders that have to be watched once they exist. */
const WATCHED_IN_STORE = /^(journal|points)?$/

export interface WatcherListener {
  /** There is something for `takeChanges`. Events that come close together give one call. */
  onChange: () => void
  /**
   * Called without delay, with the files that changed in the working tree. `git`: a ref, the index or anything else
   * may have changed. `poll`: the watcher is polling, and knows of no change.
   */
  onActivity: (activity: string[] | 'git' | 'poll') => void
  /** A point was added to the timeline, or dropped from it. */
  onPoints: () => void
}

const pathFrom = (folder: string, path: string) => relative(folder, path).replaceAll(sep, '/')

/** Whether the path is in Pathlight's folder for any worktree, or for another Git folder in the working tree. */
function isInAnyStore(path: string): boolean {
  if (!path.includes('pathlight')) return false
  return (isStoreName(basename(path)) && existsSync(join(path, '..', 'HEAD'))) || isInAnyStore(dirname(path))
}

/** When the path last changed. For a deleted path, that is when its parent folder changed. */
async function changeTimeOf(path: string): Promise<number> {
  const stats = await lstat(path).catch(() => null)
  return stats?.ctimeMs ?? (dirname(path) === path ? Infinity : changeTimeOf(dirname(path)))
}

/** False where that is not certain. A timestamp in whole seconds is too coarse to compare. */
async function changedBefore(path: string, moment: number): Promise<boolean> {
  const time = await changeTimeOf(path)
  return time % 1000 !== 0 && time < moment && Date.now() - time < MAX_DELAY_MS
}

/** A watch is tied to a folder's inode, not to its name, so a replaced folder needs a new watch. */
async function identityOf(folder: string): Promise<string> {
  const stats = await lstat(folder).catch(() => null)
  return stats ? `${stats.dev} ${stats.ino}` : 'missing'
}

/** With inotify, a folder that was made inside a new folder before that one was watched is never watched. */
async function madeNestedFolders(events: Event[]): Promise<boolean> {
  const created = events.filter(({ type }) => type === 'create')
  const hasSubfolder = async ({ path }: Event) =>
    (await readdir(path, { withFileTypes: true }).catch(() => [])).some((entry) => entry.isDirectory())
  return created.length > MAX_EVENTS_CHECKED || (await Promise.all(created.map(hasSubfolder))).includes(true)
}

/** Reports when a repository may have changed. If the system has run out of watches, it polls instead. */
export class Watcher {
  private readonly store: string
  private subscriptions: AsyncSubscription[] = []
  private storeSubscription: AsyncSubscription | null = null
  private readonly queue = new Queue()
  private ignored: readonly Bytes[] = []
  /** The folders' identities and the ignored folders for which the current subscriptions were made. */
  private basis: string | null = null
  /** The absolute paths of the events since `takeChanges`, or 'all' if there were too many or some were missed. */
  private pending: Set<string> | 'all' = new Set()
  private journalSeenAt = 0
  private pointsSeenAt = 0
  private debounce: NodeJS.Timeout | null = null
  private polling: NodeJS.Timeout | null = null
  private isStopped = false

  constructor(
    private readonly location: Location,
    private readonly listener: WatcherListener,
  ) {
    this.store = location.store
  }

  get hasChanges(): boolean {
    return this.pending === 'all' || this.pending.size > 0
  }

  /**
   * Starts watching, or restarts if the repository was replaced or the ignored folders changed. Null keeps the last
   * list.
   */
  async watch(ignoredFolders: readonly Bytes[] | null): Promise<void> {
    this.ignored = ignoredFolders ?? this.ignored
    const identities = await Promise.all([this.location.root, this.location.commonDir].map(identityOf))
    const basis = [...identities, ...this.ignored].join('\0')
    if (basis === this.basis) return
    this.basis = basis
    await this.restart()
  }

  /** Drops the pending events, for a caller that is about to read everything anyway. */
  forget(): void {
    this.pending = new Set()
  }

  /** Ignores the changes to the journal so far, for a caller that has just written to it. */
  ignoreJournalChanges(): void {
    this.journalSeenAt = Date.now()
  }

  /** The same for the points. */
  ignorePointChanges(): void {
    this.pointsSeenAt = Date.now()
  }

  /**
   * The paths that have changed since the full read at `readAt`. An empty list means that only the index may have
   * changed. Null if nothing has.
   */
  async takeChanges(readAt: number): Promise<Bytes[] | 'all' | null> {
    const { pending, location } = this
    this.forget()
    if (pending === 'all') return 'all'
    const changed = await this.changedAmong([...pending], readAt)
    if (changed.length === 0) return null
    const index = join(location.gitDir, 'index')
    const paths = changed.filter((path) => path !== index && path !== `${index}.lock`)
    // A name that is not UTF-8 arrives with U+FFFD in it, so the real path is unknown.
    const isKnownFile = (path: string) => this.isInWorkingTree(path) && !path.includes('\ufffd')
    return paths.every(isKnownFile) ? paths.map((path) => toBytes(pathFrom(location.root, path))) : 'all'
  }

  stop(): Promise<void> {
    this.isStopped = true
    if (this.debounce) clearTimeout(this.debounce)
    this.stopPolling()
    return this.queue.add(() => this.unsubscribe())
  }

  private readonly restart = coalesce(() =>
    this.queue.add(async () => {
      if (this.isStopped) return
      await this.unsubscribe()
      await this.subscribe().then(
        () => this.stopPolling(),
        () => this.poll(),
      )
      // Anything may have changed while nothing was watching.
      this.notify('all')
      this.listener.onActivity('git')
    }),
  )

  private async subscribe(): Promise<void> {
    const { root, commonDir } = this.location
    const skipped = [
      ...(this.ignored ?? []).map((folder) => join(root, toText(folder))),
      ...QUIET_IN_GIT_DIR.map((name) => join(commonDir, name)),
      ...['objects', 'journal', 'points'].map((name) => join(this.store, name)),
    ]
    const isCovered = isInside(root, commonDir) && !skipped.some((folder) => isInside(folder, commonDir))
    for (const folder of isCovered ? [root] : [root, commonDir]) {
      const below = skipped.filter((path) => !isInside(path, folder))
      // The watcher reads a path with wildcard characters as a pattern, which could hide other folders.
      const ignore = below.map((path) => relative(folder, path)).filter((path) => !/[*?[\]{}()!|]/.test(path))
      this.subscriptions.push(await this.subscribeTo(folder, ignore))
    }
    await this.subscribeToStore()
  }

  private async subscribeTo(folder: string, ignore: string[]): Promise<AsyncSubscription> {
    const { subscribe } = await import('@parcel/watcher')
    return subscribe(folder, (error, events) => void this.handle(error, events), {
      ignore,
      backend: BACKENDS[process.platform],
    })
  }

  /** The store has a subscription of its own, so that a new folder in it costs no walk of the working tree. */
  private async subscribeToStore(): Promise<void> {
    await this.storeSubscription?.unsubscribe().catch(() => undefined)
    // It does not exist before the first point or run.
    this.storeSubscription = this.isStopped ? null : await this.subscribeTo(this.store, ['objects']).catch(() => null)
  }

  private async handle(error: Error | null, events: Event[]): Promise<void> {
    if (error) return this.poll()
    const { root, commonDir } = this.location
    // A recreated folder can get its old inode number, so comparing identities is not enough.
    if (events.some(({ type, path }) => type === 'delete' && [root, commonDir].includes(path))) this.basis = null
    const isStored = ({ path }: Event) => isInside(this.store, path) || isInAnyStore(path)
    const [stored, others] = [events.filter(isStored), events.filter((event) => !isStored(event))]
    this.report(others.map(({ path }) => path))
    await this.handleStored(stored.map(({ path }) => path))
    if (stored.some(({ type, path }) => type === 'create' && WATCHED_IN_STORE.test(pathFrom(this.store, path)))) {
      await this.queue.add(() => this.subscribeToStore())
      // Files may have been written before their folder was watched.
      await this.handleStored(['journal', 'points'].map((name) => join(this.store, name)).filter(existsSync))
    }
    if (process.platform === 'linux' && (await madeNestedFolders(others))) await this.restart()
  }

  /**
   * Of Pathlight's own files, only the journal's entries and the settings lead to a refresh. If the lock or a point
   * did, two processes that record in one repository would wake each other for ever.
   */
  private async handleStored(paths: string[]): Promise<void> {
    const settings = join(this.location.commonDir, 'pathlight', 'settings.json')
    this.report(paths.filter((path) => path === settings || JOURNAL_ENTRY.test(pathFrom(this.store, path))))
    const points = paths.filter((path) => isInside(join(this.store, 'points'), path))
    const seen = await Promise.all(points.map((path) => changedBefore(path, this.pointsSeenAt + 1)))
    if (seen.includes(false) && !this.isStopped) this.listener.onPoints()
  }

  private report(paths: string[]): void {
    if (paths.length === 0) return
    this.notify(paths)
    this.listener.onActivity(paths.every((path) => this.isInWorkingTree(path)) ? paths : 'git')
  }

  private isInWorkingTree(path: string): boolean {
    return isInside(this.location.root, path) && !isInside(this.location.commonDir, path)
  }

  private async changedAmong(paths: string[], readAt: number): Promise<string[]> {
    // Our own run completes its entry after it has read the state.
    const seenAt = (path: string) => (isInside(this.store, path) ? this.journalSeenAt + 1 : readAt - TICK_MS)
    const old = await Promise.all(paths.map((path) => changedBefore(path, seenAt(path))))
    return paths.filter((_, at) => !old[at])
  }

  private async unsubscribe(): Promise<void> {
    // Unsubscribing fails if the folder is gone, and then there is nothing to release.
    const subscriptions = [...this.subscriptions.splice(0), this.storeSubscription]
    this.storeSubscription = null
    await Promise.allSettled(subscriptions.map(async (subscription) => subscription?.unsubscribe()))
  }

  private poll(): void {
    if (this.isStopped) return
    this.polling ??= setInterval(() => {
      this.notify('all')
      this.listener.onActivity('poll')
    }, POLL_MS)
  }

  private stopPolling(): void {
    if (this.polling) clearInterval(this.polling)
    this.polling = null
  }

  private notify(paths: string[] | 'all'): void {
    if (this.isStopped) return
    const { pending } = this
    if (pending !== 'all' && paths !== 'all') for (const path of paths) pending.add(path)
    if (pending !== 'all' && (paths === 'all' || pending.size > MAX_EVENTS_CHECKED)) this.pending = 'all'
    this.debounce ??= setTimeout(() => {
      this.debounce = null
      this.listener.onChange()
    }, DEBOUNCE_MS)
  }
}
