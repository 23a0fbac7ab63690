import { join } from 'node:path'
import { StringDecoder } from 'node:string_decoder'
import { commandRunSchema, type CommandRun, type CommandRuns } from '../../../../shared/features/review/triage/results'
import { ProblemError, describeProblem, toProblem } from '../../../../shared/util/problem'
import { Queue } from '../../../../shared/util/queue'
import { runInTemporaryWorktree, type Checkout, type WorktreeRun } from '../../../git/patches/temporary-worktree'
import { forGit } from '../../../git/user-path'
import { asOnScreen } from '../../../run/execute'
import type { Repository } from '../../../session/repository'
import { RecordFolder } from './record-folder'

const MAX_OUTPUT = 64 * 1024
const MAX_RECORDS = 500
const NOT_RUN = { checkout: 'It could not be checked out.', patches: 'Its patches do not apply there.' }

interface Job {
  run: CommandRun
  stopping: AbortController
}

interface Listener {
  /** `isOnlyOutput` is true for more output of the same run. */
  onChange: (isOnlyOutput: boolean) => void
  /** A result could not be stored. */
  onError: (error: unknown) => void
}

const now = () => Date.now() / 1000

/** Runs the user's command on rounds of the inbox, one after another, and keeps the last result for each. */
export class CommandRunner {
  private readonly records: RecordFolder<CommandRun>
  private readonly queue = new Queue()
  /** Those that are queued or running, by the id of their round. */
  private readonly jobs = new Map<string, Job>()

  constructor(
    private readonly repository: Pick<Repository, 'engine' | 'git' | 'location' | 'trustCheck'>,
    private readonly listener: Listener,
  ) {
    const folder = join(repository.location.commonDir, 'pathlight', 'command-runs')
    this.records = new RecordFolder(folder, { version: 1, schema: commandRunSchema }, MAX_RECORDS)
  }

  get isBusy(): boolean {
    return this.jobs.size > 0
  }

  /** Returns once they are queued. What each will check out is settled now, so a later push cannot change it. */
  async start(ids: readonly string[], command: string, chosenBase: string | null): Promise<void> {
    if (command.trim() === '' || command.includes('\0')) throw new ProblemError('Give a command to run.')
    await this.repository.trustCheck?.require()
    const prepared = []
    for (const id of ids) prepared.push({ id, ...(await this.repository.engine.checkoutOfSeries(id, chosenBase)) })
    if (ids.some((id) => this.jobs.has(id)))
      throw new ProblemError('A command is already running or queued for that.', 'Wait for it, or stop it.')
    for (const { id, checkout, on, parts } of prepared) {
      const run: CommandRun = { command, on, parts, state: 'queued', status: null, time: now(), seconds: 0, output: '' }
      const job = { run, stopping: new AbortController() }
      this.jobs.set(id, job)
      this.queue.add(() => this.work(id, job, checkout)).catch(this.listener.onError)
    }
    this.listener.onChange(false)
  }

  /** Without an id, stops them all. One that was only queued keeps its earlier result. */
  stop(id?: string): void {
    for (const [each, { run, stopping }] of this.jobs) {
      if (id !== undefined && id !== each) continue
      stopping.abort()
      if (run.state === 'queued') this.jobs.delete(each)
    }
    this.listener.onChange(false)
  }

  /** Resolves when all that is queued now has ended, and its worktrees are gone. */
  settled(): Promise<void> {
    return this.queue.add(() => Promise.resolve())
  }

  async runs(): Promise<CommandRuns> {
    const runs: CommandRuns = {}
    for (const id of new Set([...this.jobs.keys(), ...(await this.records.names())])) {
      const run = await this.runOf(id)
      if (run) runs[id] = commandRunSchema.omit({ output: true }).parse(run)
    }
    return runs
  }

  async outputOf(id: string): Promise<string> {
    return asOnScreen((await this.runOf(id))?.output ?? '')
  }

  private async runOf(id: string): Promise<CommandRun | null> {
    return this.jobs.get(id)?.run ?? this.records.read(id)
  }

  private async work(id: string, { run, stopping: { signal } }: Job, checkout: Checkout): Promise<void> {
    if (signal.aborted) return
    Object.assign(run, { state: 'running', time: now() })
    this.listener.onChange(false)
    const decoder = new StringDecoder()
    const say = (text: string) => {
      run.output = (run.output + text).slice(-MAX_OUTPUT)
      this.listener.onChange(true)
    }
    let end: WorktreeRun = { step: 'checkout', status: null }
    try {
      await forGit.settled
      end = await runInTemporaryWorktree(this.repository.git, checkout, run.command, {
        signal,
        onOutput: (chunk) => say(decoder.write(chunk)),
      })
      if (end.step !== 'command' && !signal.aborted) say(`${NOT_RUN[end.step]}\n`)
    } catch (error) {
      say(`${describeProblem(toProblem(error))}\n`)
    }
    const state = signal.aborted
      ? 'stopped'
      : end.step !== 'command'
        ? 'not-run'
        : end.status === 0
          ? 'passed'
          : 'failed'
    try {
      await this.records.write(id, {
        ...run,
        state,
        status: state === 'failed' ? end.status : null,
        seconds: now() - run.time,
      })
    } finally {
      this.jobs.delete(id)
      this.listener.onChange(false)
    }
  }
}
