// Decides when an automatic point is made. While nothing has changed, it has no timer.

/** `skipped`: no point may be made now, and trying again would not help. */
export type Attempt = 'recorded' | 'unchanged' | 'unfinished' | 'busy' | 'skipped'

const INTERVALS = {
  /** A path has come to rest after this long. The watcher reports one that never rests about twice a second. */
  rest: 600,
  /** The least time between points that are made for edits alone. */
  betweenEdits: 1000,
  /** The longest that a change waits for its point. */
  longest: 20_000,
  /** After a change to a ref or the index. It gives the Git command time to end. */
  prompt: 150,
  /** These two double with each further try. */
  afterBusy: 150,
  afterFailure: 1000,
}

/** After this many tries in a row, only another change brings a further try. */
const MAX_RETRIES = 7

export class PointScheduler {
  /** When each path last changed, the earliest first. It holds only changes since the last try began. */
  private readonly edits = new Map<string, number>()
  /** When a point is due, whether or not anything has come to rest. */
  private deadline = Infinity
  private endedAt = -Infinity
  private pausedUntil = -Infinity
  private busyTries = 0
  private failures = 0
  private hasReported = false
  private timer: NodeJS.Timeout | undefined
  private running: Promise<unknown> | null = null
  private isStopped = false

  /** `onFailure` is called once two tries in a row have failed, and not again until a point has been recorded. */
  constructor(
    private readonly record: () => Promise<Attempt>,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Whether a point is due or being made. */
  get isPending(): boolean {
    return this.deadline < Infinity || this.running !== null
  }

  /** Each path comes to rest by itself, so that a log that is written for ever holds back no other file. */
  edited(paths: readonly string[]): void {
    const now = performance.now()
    for (const path of paths) {
      this.edits.delete(path)
      this.edits.set(path, now)
    }
    this.eventually()
  }

  soon(): void {
    this.within(INTERVALS.prompt)
  }

  eventually(): void {
    this.within(INTERVALS.longest)
  }

  /** Like `soon`, for when the cause of a failure is known to be gone. */
  resume(): void {
    this.pausedUntil = -Infinity
    this.soon()
  }

  /** Makes a pending point now, also after `stop`. */
  async flush(): Promise<void> {
    while (this.running) await this.running
    if (this.deadline < Infinity) await this.start()
  }

  stop(): void {
    this.isStopped = true
    clearTimeout(this.timer)
  }

  private within(ms: number): void {
    this.deadline = Math.min(this.deadline, performance.now() + ms)
    this.setTimer()
  }

  private setTimer(): void {
    clearTimeout(this.timer)
    if (this.isStopped || this.running || this.deadline === Infinity) return
    const [earliest = Infinity] = this.edits.values()
    const rested = Math.max(earliest + INTERVALS.rest, this.endedAt + INTERVALS.betweenEdits)
    const due = Math.max(Math.min(rested, this.deadline), this.pausedUntil)
    this.timer = setTimeout(() => void this.start(), Math.max(0, due - performance.now()))
  }

  private start(): Promise<unknown> {
    clearTimeout(this.timer)
    this.edits.clear()
    this.deadline = Infinity
    return (this.running = this.record()
      .then(
        (attempt) => this.follow(attempt),
        (error: unknown) => this.backOff(error),
      )
      .finally(() => {
        this.running = null
        this.endedAt = performance.now()
        this.setTimer()
      }))
  }

  private follow(attempt: Attempt): void {
    this.failures = 0
    // However busy Git is, some time is left between two tries.
    this.pausedUntil = performance.now() + INTERVALS.prompt
    if (attempt === 'recorded') this.hasReported = false
    if (attempt === 'unfinished') this.soon()
    if (attempt !== 'busy') this.busyTries = 0
    else if (this.busyTries < MAX_RETRIES) this.within(INTERVALS.afterBusy * 2 ** this.busyTries++)
  }

  private backOff(error: unknown): void {
    const wait = INTERVALS.afterFailure * 2 ** Math.min(this.failures++, MAX_RETRIES - 1)
    this.pausedUntil = performance.now() + wait
    if (this.failures <= MAX_RETRIES) this.within(wait)
    if (this.failures === 1 || this.hasReported || this.isStopped) return
    this.hasReported = true
    this.onFailure(error)
  }
}
