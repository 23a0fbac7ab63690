import { toProblem, type Problem } from '../../../shared/util/problem'
import type { Reader } from '../../engine/reads'
import { bytesOf } from '../../fs/buffers'
import type { FailureReason } from '../../git/errors'

/** How long a query waits for more records before it is answered with those there are. */
const MAX_WAIT_MS = 400

/** Takes in a stream from Git, record by record, until it ends or is stopped. */
export class RecordStream {
  isDone = false
  problem: Problem | null = null
  /** Set along with `problem` if it was Git that failed. */
  reason: FailureReason | null = null
  /** Never fails; `problem` tells. */
  readonly finished: Promise<void>
  isStopped = false
  private readonly waiting = new Set<() => void>()

  constructor(
    private readonly reader: Reader,
    private readonly opening: Promise<number>,
    terminator: string,
    take: (record: string) => void,
    conclude?: () => void,
  ) {
    this.finished = this.readAll(terminator, take)
      .then(conclude)
      .catch((error: unknown) => void (this.problem = toProblem(error)))
      .finally(() => {
        this.isDone = true
        this.wakeWaiting()
      })
  }

  /** Ends Git too. The records so far stay. */
  stop(): void {
    if (this.isDone || this.isStopped) return
    this.isStopped = true
    // If it did not open there is nothing to close, and if the host is gone it has closed it.
    this.opening.then((id) => this.reader.closeStream(id)).catch(() => undefined)
  }

  /** Resolves when more has come in, or after a moment. */
  waitForMore(): Promise<void> {
    return new Promise((resolve) => {
      const wake = () => {
        clearTimeout(timer)
        this.waiting.delete(wake)
        resolve()
      }
      const timer = setTimeout(wake, this.isDone ? 0 : MAX_WAIT_MS)
      this.waiting.add(wake)
    })
  }

  private wakeWaiting(): void {
    for (const wake of this.waiting) wake()
  }

  private async readAll(terminator: string, take: (record: string) => void): Promise<void> {
    const id = await this.opening
    let rest = ''
    for (;;) {
      const { data, end } = await this.reader.readStream(id)
      if (this.isStopped) throw new Error('Git was stopped.')
      const records = (rest + bytesOf(data)).split(terminator)
      rest = records.pop()!
      for (const record of records) take(record)
      if (end?.failure) {
        this.reason = end.failure.reason
        throw new Error(end.failure.message)
      }
      if (end) return
      if (records.length > 0) this.wakeWaiting()
    }
  }
}
