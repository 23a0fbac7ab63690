// Long work for a viewer, which lets the engine answer other calls meanwhile and ends when the viewer asks anew.
import { setTimeout as sleep } from 'node:timers/promises'
import { CancelledError } from '../../../shared/util/problem'
import { takeTurns } from '../../fs/in-turns'

export class Job {
  private readonly turn = takeTurns()

  /** `waitMs`: for how long other work still goes first. */
  constructor(
    readonly isWanted: () => boolean,
    private readonly waitMs = () => 0,
  ) {}

  /** Await it between pieces of work. Throws a CancelledError if the job is no longer wanted. */
  pause(): Promise<void> | undefined {
    if (!this.isWanted()) throw new CancelledError('The viewer has asked for something else.')
    const ms = this.waitMs()
    return ms > 0 ? sleep(ms).then(() => this.pause()) : this.turn()
  }

  /** Runs the steps to their end, with pauses between them. */
  async finish<Result>(steps: Generator<void, Result>): Promise<Result> {
    for (;;) {
      const step = steps.next()
      if (step.done) return step.value
      const pause = this.pause()
      if (pause) await pause
    }
  }
}

/** While the user scrolls, rows are asked for more often than this. */
const SCROLL_REST_MS = 250

/** Each name has one job at a time. */
export class Jobs {
  private readonly running = new Map<string, Job>()
  private rowsReadAt = -Infinity

  noteRowsRead(): void {
    this.rowsReadAt = performance.now()
  }

  /** For work that the user has not asked for. It rests during a scroll, which on few cores it would make stutter. */
  runInBackground<Result>(name: string, work: (job: Job) => Promise<Result>): Promise<Result> {
    return this.run(name, work, () => this.rowsReadAt + SCROLL_REST_MS - performance.now())
  }

  async run<Result>(name: string, work: (job: Job) => Promise<Result>, waitMs?: () => number): Promise<Result> {
    const job: Job = new Job(() => this.running.get(name) === job, waitMs)
    this.running.set(name, job)
    try {
      return await work(job)
    } finally {
      if (job.isWanted()) this.running.delete(name)
    }
  }
}
