import { setTimeout as delay } from 'node:timers/promises'
import { NO_PULLS, type ListProgress, type PullList } from '../../../shared/features/pulls/list'
import { coalesce } from '../../../shared/util/coalesce'
import { toProblem, type Problem } from '../../../shared/util/problem'
import type { Connection } from './connect'
import { refreshList } from './refresh'
import type { PullStore } from './store'

/** While files and checks fill in, the window reads the list this often at most. */
const PUBLISH_EVERY_MS = 500

/** The list of one repository, and the refresh that goes on behind the window. */
export class OpenList {
  progress: ListProgress | null = null
  problem: Problem | null = null
  wasRefreshed = false
  private list: PullList | null = null
  private refreshing = new AbortController()

  constructor(
    private readonly store: PullStore,
    private readonly onChange: () => void,
  ) {}

  async current(): Promise<PullList> {
    const stored = this.list ?? (await this.store.readList())
    return (this.list ??= stored)
  }

  /**
   * Replaces any refresh that is under way. It ends once the first page is in, and the rest follows. If that page fails,
   * it throws, and the list is as it was.
   */
  async refresh(connection: Connection, before: PullList): Promise<void> {
    const signal = this.restart({ step: 'list', done: 0, total: null })
    this.wasRefreshed = true
    await new Promise<void>((resolve, reject) => {
      let hasPage = false
      const report = (list: PullList, progress: ListProgress) => {
        if (signal.aborted) return
        ;[this.list, this.progress, hasPage] = [list, progress, true]
        void this.publish()
        resolve()
      }
      const end = (error?: Error) => {
        if (signal.aborted) return resolve()
        this.progress = null
        if (hasPage) this.problem = error ? toProblem(error) : null
        else reject(error!)
        void this.publish()
      }
      refreshList(connection, before, report, signal).then(() => end(), end)
    })
  }

  fail(error: unknown): void {
    this.problem = toProblem(error)
    this.wasRefreshed = true
    this.onChange()
  }

  stop(): void {
    this.refreshing.abort()
    this.progress = null
  }

  async clear(): Promise<void> {
    this.list = NO_PULLS
    this.restart(null)
    await this.publish()
  }

  private restart(progress: ListProgress | null): AbortSignal {
    this.stop()
    this.refreshing = new AbortController()
    this.progress = progress
    this.problem = null
    this.onChange()
    return this.refreshing.signal
  }

  /** The engine reads the list from its file, so that is written first. */
  private readonly publish = coalesce(async () => {
    const { list, progress } = this
    try {
      if (list) await this.store.writeList(list)
    } catch (error) {
      this.problem = toProblem(error)
    }
    this.onChange()
    if (progress && progress.step !== 'list') await delay(PUBLISH_EVERY_MS)
  })
}
