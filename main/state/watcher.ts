import { lstat, readdir } from 'node:fs/promises'
import { dirname, join, relative, sep } from 'node:path'
import type { AsyncSubscription, Event } from '@parcel/watcher'
import { toBytes, toText, type Bytes } from '../../shared/util/bytes'
import { coalesce } from '../../shared/util/coalesce'
import { Queue } from '../../shared/util/queue'
import { isInside } from '../fs/is-inside'
import type { Location } from '../git/discover'

export const DEBOUNCE_MS = 60
const MAX_EVENTS_CHECKED = 500
/** File timestamps come from a clock that can be one tick behind. */
const TICK_MS = 16
/** No event takes this long to arrive. A file that seems older got its timestamp from another clock. */
const MAX_DELAY_MS = 10_000
const POLL_MS = 3000
/** Busy parts of the Git folder that are not watched: any change that matters also touches a ref or the index. */
const QUIET_IN_GIT_DIR = ['objects', 'logs', 'lfs', 'hooks', 'rr-cache']

/** When the path last changed. For a deleted path, that is when its parent folder changed. */
async function changeTimeOf(path: string): Promise<number> {
  const stats = await lstat(path).catch(() => null)
  return stats?.ctimeMs ?? (dirname(path) === path ? Infinity : changeTimeOf(dirname(path)))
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
  private subscriptions: AsyncSubscription[] = []
  private readonly queue = new Queue()
  private ignored: readonly Bytes[] = []
  /** The folders' identities and the ignored folders for which the current subscriptions were made. */
  private basis: string | null = null
  /** The absolute paths of the events since `takeChanges`, or 'all' if there were too many or some were missed. */
  private pending: Set<string> | 'all' = new Set()
  private journalSeenAt = 0
  private debounce: NodeJS.Timeout | null = null
  private polling: NodeJS.Timeout | null = null
  private isStopped = false

  constructor(
    private readonly location: Location,
    private readonly onChange: () => void,
  ) {}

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
    const isFile = (path: string) =>
      isInside(location.root, path) && !isInside(location.commonDir, path) && !path.includes('\ufffd')
    return paths.every(isFile)
      ? paths.map((path) => toBytes(relative(location.root, path).replaceAll(sep, '/')))
      : 'all'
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
    }),
  )

  private async subscribe(): Promise<void> {
    const { subscribe } = await import('@parcel/watcher')
    const { root, gitDir, commonDir } = this.location
    const skipped = [
      ...(this.ignored ?? []).map((folder) => join(root, toText(folder))),
      ...QUIET_IN_GIT_DIR.map((name) => join(commonDir, name)),
      // The journal's lock, beside this folder, is still watched: its removal shows that the command line finished a
      // run.
      join(gitDir, 'pathlight', 'journal'),
    ]
    for (const folder of isInside(root, commonDir) ? [root] : [root, commonDir]) {
      // The watcher reads a path with wildcard characters as a pattern, which could hide other folders.
      const ignore = skipped.map((path) => relative(folder, path)).filter((path) => !/[*?[\]{}()!|]/.test(path))
      this.subscriptions.push(await subscribe(folder, (error, events) => void this.handle(error, events), { ignore }))
    }
  }

  private async handle(error: Error | null, events: Event[]): Promise<void> {
    if (error) return this.poll()
    const { root, commonDir } = this.location
    // A recreated folder can get its old inode number, so comparing identities is not enough.
    if (events.some(({ type, path }) => type === 'delete' && [root, commonDir].includes(path))) this.basis = null
    // A review is saved at each keystroke, and changes nothing that a refresh reads.
    if (events.every(({ path }) => path.startsWith(join(commonDir, 'pathlight', 'reviews.json')))) return
    this.notify(events.map(({ path }) => path))
    if (process.platform === 'linux' && (await madeNestedFolders(events))) await this.restart()
  }

  private async changedAmong(paths: string[], readAt: number): Promise<string[]> {
    const ownFolder = join(this.location.gitDir, 'pathlight')
    const isOld = async (path: string) => {
      const time = await changeTimeOf(path)
      // Our own run removes the journal's lock at its very end. A timestamp in whole seconds is too coarse to compare.
      const seenAt = isInside(ownFolder, path) ? this.journalSeenAt + 1 : readAt - TICK_MS
      return time % 1000 !== 0 && time < seenAt && Date.now() - time < MAX_DELAY_MS
    }
    const old = await Promise.all(paths.map(isOld))
    return paths.filter((_, at) => !old[at])
  }

  private async unsubscribe(): Promise<void> {
    // Unsubscribing fails if the folder is gone, and then there is nothing to release.
    await Promise.allSettled(this.subscriptions.splice(0).map((subscription) => subscription.unsubscribe()))
  }

  private poll(): void {
    if (!this.isStopped) this.polling ??= setInterval(() => this.notify('all'), POLL_MS)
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
      this.onChange()
    }, DEBOUNCE_MS)
  }
}
