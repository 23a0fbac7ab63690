import type { DiffLayout } from '../../../shared/diff/diff'
import type { DiffTarget, FileView } from '../../../shared/ipc/diff'
import { toProblem } from '../../../shared/util/problem'
import { api } from '../../data/bridge'
import { needsNotice } from '../../data/notices'
import { afterFileList } from '../../data/query/order'
import type { Query } from '../../data/query/query'
import { QueryWatcher, requestFor } from '../../data/query/watcher'
import { FIRST_ROW } from '../scroll/heights'
import type { Slice } from '../scroll/layout'
import { missingPages } from './file-rows'
import { readFile, type Arrival } from './read-file'
import type { ViewedFile } from './viewed-file'
import type { Viewer } from './viewer'

/** How many files keep their rows after they have left the view. */
const MAX_KEPT_FILES = 60
/** The next page is fetched this many rows before it is drawn. */
const ROWS_AHEAD = 60

type Args = [viewer: string, key: string, DiffTarget, FileView, DiffLayout]

/** Reads the diffs and the rows that are wanted, and stops reading those that no longer are. */
export class Loader {
  private readonly reading = new Map<ViewedFile, QueryWatcher<Args, Arrival>>()
  /** The one that was wanted last is last. */
  private readonly kept = new Set<ViewedFile>()
  private readonly paging = new Set<ViewedFile>()
  private readonly waiting = new Set<{ file: ViewedFile; end: () => void }>()

  constructor(private readonly viewer: Viewer) {}

  /** Whether what it shows is for the present state and options. */
  isCurrent(file: ViewedFile): boolean {
    return file.answered !== null && file.answered === this.requestFor(file)?.hash
  }

  /** The file is wanted, in view or not, until it is current or the time is up. */
  waitFor(file: ViewedFile, maxMs?: number): Promise<void> {
    return new Promise((resolve) => {
      const wait = { file, end: () => resolve(void this.waiting.delete(wait)) }
      this.waiting.add(wait)
      if (maxMs !== undefined) setTimeout(wait.end, maxMs)
    })
  }

  want(shown: ViewedFile[]): void {
    const files = new Set([...Array.from(this.waiting, ({ file }) => file), ...shown])
    for (const { file, end } of this.waiting) if (this.isCurrent(file)) end()
    this.stop([...this.reading.keys()].filter((file) => !files.has(file)))
    for (const file of files) {
      const request = this.requestFor(file)
      if (request && request.hash !== file.answered) this.watcherOf(file).want(request)
      else this.forget(file)
      this.kept.delete(file)
      if (file.loaded) this.kept.add(file)
    }
    for (const file of this.kept) {
      if (this.kept.size <= MAX_KEPT_FILES) break
      if (files.has(file) || this.viewer.isInUse(file)) continue
      this.kept.delete(file)
      file.unload()
    }
  }

  /** A file has one request for rows out at a time, so that a fast scroll leaves no queue behind. */
  wantRows({ file, from, to }: Slice): void {
    const { loaded } = file
    if (!loaded || to <= FIRST_ROW || this.paging.has(file) || !this.isCurrent(file)) return
    const inView = missingPages(loaded.rows, from - FIRST_ROW, to - FIRST_ROW)
    const pages = inView.length > 0 ? inView : missingPages(loaded.rows, from - ROWS_AHEAD, to + ROWS_AHEAD)
    if (pages.length === 0) return
    this.paging.add(file)
    const fail = (error: unknown) => {
      if (file.loaded === loaded && this.isCurrent(file) && needsNotice(error)) file.problem = toProblem(error)
    }
    void Promise.all(pages.map((row) => loaded.rows.get(row)))
      .then((rows) => {
        // Without this, the same rows would be asked for again and again.
        if (rows.includes(undefined)) throw new Error('The file has changed while it was read. Refresh to see it.')
      })
      .catch(fail)
      .finally(() => {
        this.paging.delete(file)
        this.viewer.updateSoon()
      })
  }

  dispose(): void {
    this.stop([...this.reading.keys()])
    for (const file of this.kept) file.unload()
  }

  private stop(files: ViewedFile[]): void {
    files.forEach((file) => this.forget(file))
    // It fails only if the repository has closed, which stops them too.
    if (files.length > 0) api.stopFileDiffs(files.map(({ file }) => file.target)).catch(() => undefined)
  }

  private forget(file: ViewedFile): void {
    this.reading.get(file)?.want(null)
    this.reading.delete(file)
  }

  private requestFor(file: ViewedFile) {
    const { viewer } = this
    const args: Args = [viewer.id, file.file.key, file.file.target, viewer.viewOf(file.own), viewer.layout]
    return requestFor({ name: 'fileDiff' }, args)
  }

  private watcherOf(file: ViewedFile): QueryWatcher<Args, Arrival> {
    const known = this.reading.get(file)
    if (known) return known
    const query: Query<Args, Arrival> = {
      name: 'fileDiff',
      after: file.file.target.kind === 'section' ? afterFileList : undefined,
      fetch: ([, , ...args], { signal }) => readFile(this.viewer, file, args, signal),
    }
    const watcher: QueryWatcher<Args, Arrival> = new QueryWatcher(query, {
      onChange: () => {
        const { data, problem, hash } = watcher.answer
        this.forget(file)
        file.answered = hash!
        file.problem = problem ?? null
        if (!problem) this.viewer.receive(file, data!)
        this.viewer.updateSoon()
      },
    })
    this.reading.set(file, watcher)
    return watcher
  }
}
