import { readdir } from 'node:fs/promises'
import { isAbsolute, join, relative } from 'node:path'
import { subscribe, type AsyncSubscription, type Event } from '@parcel/watcher'
import { toText, type Bytes } from '../shared/bytes'
import { coalesce } from '../shared/coalesce'
import { Queue } from '../shared/queue'
import type { Location } from './git/discover'

const DEBOUNCE_MS = 60
const MOST_CREATIONS_CHECKED = 500
const POLL_MS = 3000
/** Busy parts of Git's folder that tell nothing new: what matters also touches a ref or the index. */
const QUIET_IN_GIT_DIR = ['objects', 'logs', 'lfs', 'hooks', 'rr-cache']

const isInside = (folder: string, path: string) =>
  !relative(folder, path).startsWith('..') && !isAbsolute(relative(folder, path))

/** With inotify, a folder that was made inside a new folder before that one was watched is never watched. */
async function madeNestedFolders(events: Event[]): Promise<boolean> {
  const created = events.filter(({ type }) => type === 'create')
  const hasSubfolder = async ({ path }: Event) =>
    (await readdir(path, { withFileTypes: true }).catch(() => [])).some((entry) => entry.isDirectory())
  return created.length > MOST_CREATIONS_CHECKED || (await Promise.all(created.map(hasSubfolder))).includes(true)
}

/** Tells when a repository may have changed. Where the system has no watches left, it polls instead. */
export class Watcher {
  private subscriptions: AsyncSubscription[] = []
  private readonly turns = new Queue()
  private ignored: readonly Bytes[] | null = null
  private debounce: NodeJS.Timeout | null = null
  private polling: NodeJS.Timeout | null = null
  private isStopped = false

  constructor(
    private readonly location: Location,
    private readonly onChange: () => void,
  ) {}

  /** Starts watching, or starts again if other folders are ignored now. */
  async watch(ignoredFolders: readonly Bytes[]): Promise<void> {
    if (this.ignored?.join('\0') === ignoredFolders.join('\0')) return
    this.ignored = ignoredFolders
    await this.restart()
  }

  stop(): Promise<void> {
    this.isStopped = true
    if (this.debounce) clearTimeout(this.debounce)
    if (this.polling) clearInterval(this.polling)
    return this.turns.add(() => this.unsubscribe())
  }

  private readonly restart = coalesce(() =>
    this.turns.add(async () => {
      if (this.isStopped) return
      await this.unsubscribe()
      await this.subscribe().catch(() => this.poll())
      // Whatever happened while nothing was watching.
      this.notify()
    }),
  )

  private async subscribe(): Promise<void> {
    const { root, gitDir, commonDir } = this.location
    const skipped = [
      ...(this.ignored ?? []).map((folder) => join(root, toText(folder))),
      ...QUIET_IN_GIT_DIR.map((name) => join(commonDir, name)),
      // The journal's lock is beside this, and its removal tells when the command line has finished a run.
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
    this.notify()
    if (process.platform === 'linux' && (await madeNestedFolders(events))) await this.restart()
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
