import { COMMITS_PER_PAGE } from '../../shared/history/commits'
import type { Reader } from '../reader'
import { childrenFirst, CommitList } from './commit-list'
import type { LogRequest } from './git/log'
import { Reading } from './reading'

const SKETCHED_COMMITS = 2 * COMMITS_PER_PAGE

/**
 * One run of `git log`. To put children before their parents, Git reads the whole history before it prints anything.
 * So a graph starts as a sketch of the newest commits, which Git has at once, and the full list takes over from that.
 */
export class Walk {
  readonly reading: Reading
  private readonly full: CommitList
  private readonly sketch = new CommitList(true)
  private readonly sketching: Reading | null = null

  constructor(reader: Reader, request: LogRequest) {
    if (!request.isSearch) {
      const records: string[] = []
      const opening = reader.openLog({ ...request, options: [`--max-count=${SKETCHED_COMMITS}`] })
      this.sketching = new Reading(reader, opening, '\n', (record) => records.push(record))
      void this.sketching.finished.then(() => childrenFirst(records).forEach((record) => this.sketch.add(record)))
    }
    this.full = new CommitList(!request.isSearch)
    this.reading = new Reading(reader, reader.openLog(request), '\n', (line) => this.full.add(line))
  }

  get list(): CommitList {
    const isComplete = this.reading.isDone && !this.reading.problem
    return !isComplete && this.full.count < this.sketch.count ? this.sketch : this.full
  }

  listNamed(id: string): CommitList | undefined {
    return [this.full, this.sketch].find((list) => list.id === id)
  }

  news(): Promise<void> {
    const sketched = this.sketching && !this.sketching.isDone ? [this.sketching.finished] : []
    return Promise.race([this.reading.news(), ...sketched])
  }

  stop(): void {
    this.sketching?.stop()
    this.reading.stop()
  }
}
