import { COMMITS_PER_PAGE } from '../../../shared/features/history/commits'
import { CHILDREN_FIRST } from '../../../shared/features/history/query'
import type { Reader } from '../../engine/reads'
import { childrenFirst, CommitList } from './commit-list'
import type { LogRequest } from '../../git/history/log'
import { Reading } from './record-stream'

const SKETCHED_COMMITS = 2 * COMMITS_PER_PAGE

/** With these, the time goes into the diffs, and a sketch would only make each of them twice. */
const isSlowAnyway = (option: string) => /^-[SG]/.test(option)

/**
 * One run of `git log`. To put children before their parents, Git reads the whole history before it prints anything.
 * So a list starts as a sketch of the newest commits, which Git has at once, and the full one takes over from that.
 */
export class Walk {
  readonly reading: Reading
  private readonly full: CommitList
  private readonly sketch: CommitList
  private readonly sketching: Reading | null

  constructor(reader: Reader, request: LogRequest) {
    const { options, isSearch } = request
    this.full = new CommitList(!isSearch)
    this.sketch = new CommitList(!isSearch)
    this.sketching =
      options.includes(CHILDREN_FIRST) && !options.some(isSlowAnyway) ? this.startSketch(reader, request) : null
    this.reading = new Reading(reader, reader.openLog(request), '\n', (line) => this.full.add(line))
    void this.reading.finished.then(() => this.sketching?.stop())
  }

  get list(): CommitList {
    const isComplete = this.reading.isDone && !this.reading.problem
    return !isComplete && this.full.count < this.sketch.count ? this.sketch : this.full
  }

  listNamed(id: string): CommitList | undefined {
    return [this.full, this.sketch].find((list) => list.id === id)
  }

  news(): Promise<void> {
    const readings = this.sketching?.isDone === false ? [this.sketching, this.reading] : [this.reading]
    return Promise.race(readings.map((reading) => reading.news()))
  }

  stop(): void {
    this.sketching?.stop()
    this.reading.stop()
  }

  private startSketch(reader: Reader, request: LogRequest): Reading {
    const options = request.options.map((option) =>
      option === CHILDREN_FIRST ? `--max-count=${SKETCHED_COMMITS}` : option,
    )
    const opening = reader.openLog({ ...request, options })
    if (request.isSearch) return new Reading(reader, opening, '\n', (line) => this.sketch.add(line))
    const records: string[] = []
    const layOut = () => childrenFirst(records).forEach((record) => this.sketch.add(record))
    return new Reading(reader, opening, '\n', (record) => records.push(record), layOut)
  }
}
