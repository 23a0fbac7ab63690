import { COMMITS_PER_PAGE } from '../../../shared/features/history/commits'
import { CHILDREN_FIRST } from '../../../shared/features/history/query'
import type { Reader } from '../../engine/reads'
import { childrenFirst, CommitList } from './commit-list'
import type { LogRequest } from '../../git/history/log'
import { RecordStream } from './record-stream'

const FIRST_PAGES_COMMITS = 2 * COMMITS_PER_PAGE

/**
 * With `-S` or `-G` the time goes into diffs, and a second run for the first pages would only compute each diff twice.
 */
const isSlowAnyway = (option: string) => /^-[SG]/.test(option)

/**
 * One run of `git log`. To put children before their parents, Git reads the whole history before it prints anything.
 * So a second, short run gives the first pages at once, and the full list replaces them when it has caught up.
 */
export class Walk {
  readonly stream: RecordStream
  private readonly full: CommitList
  private readonly firstPages: CommitList
  private readonly firstPagesStream: RecordStream | null

  constructor(reader: Reader, request: LogRequest) {
    const { options, isSearch } = request
    this.full = new CommitList(!isSearch, options.includes('--first-parent'))
    this.firstPages = new CommitList(!isSearch, options.includes('--first-parent'))
    this.firstPagesStream =
      options.includes(CHILDREN_FIRST) && !options.some(isSlowAnyway) ? this.startFirstPages(reader, request) : null
    this.stream = new RecordStream(reader, reader.openLog(request), '\n', (line) => this.full.add(line))
    void this.stream.finished.then(() => this.firstPagesStream?.stop())
  }

  get list(): CommitList {
    const isComplete = this.stream.isDone && !this.stream.problem
    return !isComplete && this.full.count < this.firstPages.count ? this.firstPages : this.full
  }

  listNamed(id: string): CommitList | undefined {
    return [this.full, this.firstPages].find((list) => list.id === id)
  }

  waitForMore(): Promise<void> {
    const streams = this.firstPagesStream?.isDone === false ? [this.firstPagesStream, this.stream] : [this.stream]
    return Promise.race(streams.map((stream) => stream.waitForMore()))
  }

  stop(): void {
    this.firstPagesStream?.stop()
    this.stream.stop()
  }

  private startFirstPages(reader: Reader, request: LogRequest): RecordStream {
    const options = request.options.map((option) =>
      option === CHILDREN_FIRST ? `--max-count=${FIRST_PAGES_COMMITS}` : option,
    )
    const opening = reader.openLog({ ...request, options })
    if (request.isSearch) return new RecordStream(reader, opening, '\n', (line) => this.firstPages.add(line))
    const records: string[] = []
    const layOut = () => childrenFirst(records).forEach((record) => this.firstPages.add(record))
    return new RecordStream(reader, opening, '\n', (record) => records.push(record), layOut)
  }
}
