import { toProblem, type Problem } from '../../../shared/util/problem'
import { bytesOf } from '../../fs/buffers'
import type { Reader } from '../../engine/reads'

/** How long a question waits for news before it is answered without. */
const PATIENCE_MS = 400

/** Takes in a stream from Git, record by record, until it ends or is stopped. */
export class Reading {
  isDone = false
  problem: Problem | null = null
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
    this.finished = this.pump(terminator, take)
      .then(conclude)
      .catch((error: unknown) => void (this.problem = toProblem(error)))
      .finally(() => {
        this.isDone = true
        this.announce()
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
  news(): Promise<void> {
    return new Promise((resolve) => {
      const wake = () => {
        clearTimeout(timer)
        this.waiting.delete(wake)
        resolve()
      }
      const timer = setTimeout(wake, this.isDone ? 0 : PATIENCE_MS)
      this.waiting.add(wake)
    })
  }

  private announce(): void {
    for (const wake of this.waiting) wake()
  }

  private async pump(terminator: string, take: (record: string) => void): Promise<void> {
    const id = await this.opening
    let rest = ''
    for (;;) {
      const { data, end } = await this.reader.readStream(id)
      if (this.isStopped) throw new Error('Git was stopped.')
      const records = (rest + bytesOf(data)).split(terminator)
      rest = records.pop()!
      for (const record of records) take(record)
      if (end?.failure) throw new Error(end.failure)
      if (end) return
      if (records.length > 0) this.announce()
    }
  }
}
