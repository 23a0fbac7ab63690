import { toProblem, type Problem } from '../../../shared/util/problem'
import type { Reader } from '../../engine/reads'
import { bytesOf } from '../../fs/buffers'
import type { FailureReason } from '../../git/errors'

/** How long a query waits for more records before it returns the ones read so far. */
const MAX_WAIT_MS = 400

/** Reads a stream from Git, record by record, until it ends or is stopped. */
export class RecordStream {
  isDone = false
  problem: Problem | null = null
  /** Set along with `problem` if it was Git that failed. */
  reason: FailureReason | null = null
  /** Never rejects. A failure is stored in `problem`. */
  readonly finished: Promise<void>
  isStopped = false
  private readonly waiting = new Set<() => void>()

  constructor(
    private readonly reader: Reader,
    private readonly opening: Promise<number>,
    terminator: string,
    onRecord: (record: string) => void,
    onEnd?: () => void,
  ) {
    this.finished = this.readAll(terminator, onRecord)
      .then(onEnd)
      .catch((error: unknown) => void (this.problem = toProblem(error)))
      .finally(() => {
        this.isDone = true
        this.wakeWaiting()
      })
  }

  /** Also ends the Git process. The records read so far are kept. */
  stop(): void {
    if (this.isDone || this.isStopped) return
    this.isStopped = true
    // Ignore errors: either the stream never opened, or the host has exited and closed it.
    this.opening.then((id) => this.reader.closeStream(id)).catch(() => undefined)
  }

  /** Resolves when more records have arrived, or after `MAX_WAIT_MS`. */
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

  private async readAll(terminator: string, onRecord: (record: string) => void): Promise<void> {
    const id = await this.opening
    let rest = ''
    for (;;) {
      const { data, end } = await this.reader.readStream(id)
      if (this.isStopped) throw new Error('Git was stopped.')
      const records = (rest + bytesOf(data)).split(terminator)
      rest = records.pop()!
      for (const record of records) onRecord(record)
      if (end?.failure) {
        this.reason = end.failure.reason
        throw new Error(end.failure.message)
      }
      if (end) return
      if (records.length > 0) this.wakeWaiting()
    }
  }
}
