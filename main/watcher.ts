import { isAbsolute, join, relative } from 'node:path'
import { subscribe, type AsyncSubscription } from '@parcel/watcher'
import { toText, type Bytes } from '../shared/bytes'
import { Queue } from './concurrency'
import type { Location } from './git/discover'

const DEBOUNCE_MS = 60
const POLL_MS = 3000
/** Busy parts of Git's folder that tell nothing new: what matters also touches a ref or the index. */
const QUIET_IN_GIT_DIR = ['objects', 'logs', 'lfs', 'hooks', 'rr-cache']

const isInside = (folder: string, path: string) =>
  !relative(folder, path).startsWith('..') && !isAbsolute(relative(folder, path))

/** Tells when a repository may have changed. Where the system has no watches left, it polls instead. */
export class Watcher {
  private subscriptions: AsyncSubscription[] = []
  private readonly turns = new Queue()
  private ignored: string | null = null
  private debounce: NodeJS.Timeout | null = null
  private polling: NodeJS.Timeout | null = null
  private isStopped = false

  constructor(
    private readonly location: Location,
    private readonly onChange: () => void,
  ) {}

  /** Starts watching, or starts again if other folders are ignored now. */
  watch(ignoredFolders: readonly Bytes[]): Promise<void> {
    return this.turns.add(async () => {
      const key = ignoredFolders.join('\0')
      if (this.isStopped || key === this.ignored) return
      this.ignored = key
      await this.unsubscribe()
      await this.subscribe(ignoredFolders).catch(() => this.poll())
      // Whatever happened while nothing was watching.
      this.notify()
    })
  }

  stop(): Promise<void> {
    this.isStopped = true
    if (this.debounce) clearTimeout(this.debounce)
    if (this.polling) clearInterval(this.polling)
    return this.turns.add(() => this.unsubscribe())
  }

  private async subscribe(ignoredFolders: readonly Bytes[]): Promise<void> {
    const { root, gitDir, commonDir } = this.location
    const ignore = [
      ...ignoredFolders.map((folder) => join(root, toText(folder))),
      ...QUIET_IN_GIT_DIR.map((name) => join(commonDir, name)),
    ]
    const ownFolder = join(gitDir, 'pathlight')
    for (const folder of isInside(root, commonDir) ? [root] : [root, commonDir]) {
      const listener = (error: Error | null, events: { path: string }[]) => {
        if (error) this.poll()
        // Of our own files only the journal's lock matters: it goes when the command line has finished a run.
        else if (events.some(({ path }) => !isInside(ownFolder, path) || path.endsWith('lock'))) this.notify()
      }
      // The watcher reads a path with wildcard characters as a pattern, which could hide other folders.
      const plain = ignore.filter((path) => !/[*?[\]{}()!|\\]/.test(relative(folder, path).replaceAll('\\', '/')))
      this.subscriptions.push(
        await subscribe(folder, listener, { ignore: plain.map((path) => relative(folder, path)) }),
      )
    }
  }

  private async unsubscribe(): Promise<void> {
    // It fails if the folder is gone, and then there is nothing to let go of.
    await Promise.allSettled(this.subscriptions.splice(0).map((subscription) => subscription.unsubscribe()))
  }

  private poll(): void {
    if (!this.isStopped) this.polling ??= setInterval(this.onChange, POLL_MS)
  }

  private notify(): void {
    if (this.isStopped) return
    this.debounce ??= setTimeout(() => {
      this.debounce = null
      this.onChange()
    }, DEBOUNCE_MS)
  }
}
