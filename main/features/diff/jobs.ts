// Long work for a viewer, which lets the engine answer other calls meanwhile and ends when the viewer asks anew.
import { CancelledError } from '../../../shared/util/problem'
import { takeTurns } from '../../fs/in-turns'

export class Job {
  private readonly turn = takeTurns()

  constructor(readonly isWanted: () => boolean) {}

  /** Await it between pieces of work. Throws a CancelledError if the job is no longer wanted. */
  pause(): Promise<void> | undefined {
    if (!this.isWanted()) throw new CancelledError('The viewer has asked for something else.')
    return this.turn()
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

/** Each name has one job at a time. */
export class Jobs {
  private readonly running = new Map<string, Job>()

  async run<Result>(name: string, work: (job: Job) => Promise<Result>): Promise<Result> {
    const job: Job = new Job(() => this.running.get(name) === job)
    this.running.set(name, job)
    try {
      return await work(job)
    } finally {
      if (job.isWanted()) this.running.delete(name)
    }
  }
}
