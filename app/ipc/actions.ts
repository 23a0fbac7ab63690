import type { Repository } from '../../main/session/repository'
import { onDamagedFile } from '../../main/fs/stores/damage'
import { listRecovered } from '../../main/journal/recovery'
import type { ExecuteOptions } from '../../main/run/execute'
import type { ACTION_APP_CALLS } from '../../shared/ipc/actions'
import type { Api, ArgsOf } from '../../shared/ipc'
import type { RunResult } from '../../shared/model/journal'
import type { Prompts } from './askpass/prompts'
import { inBatches } from './batches'
import { MAX_OUTPUT_KEPT } from './call-router'
import type { HandlerContext } from './context'

const PAGE_CRASHED = {
  message: 'The window crashed, and was loaded again.',
  nextStep: 'Your files and your commit message are as you left them.',
}

/** Runs the window's actions, with their output, their prompts and the means to stop them. */
export class Runner {
  private readonly running = new Map<AbortController, Repository>()
  private hasPageCrashed = false

  constructor(
    private readonly context: HandlerContext,
    private readonly prompts: Prompts,
  ) {
    onDamagedFile((problem) => context.send({ kind: 'problem', problem }))
    context.window.webContents.on('render-process-gone', () => (this.hasPageCrashed = true))
  }

  /** Stops what runs in one repository, or in all. */
  stop(only?: Repository): void {
    for (const [run, repository] of this.running) if (repository === (only ?? repository)) run.abort()
  }

  handlers(): Api<keyof typeof ACTION_APP_CALLS> {
    const { context } = this
    return {
      run: (action, options) => this.stoppably((repository, run) => this.run(repository, run, action, options)),
      step: (direction, options) =>
        this.stoppably((repository, { signal }) => repository.step(direction, { ...options, signal })),
      cancel: () => Promise.resolve(this.stop(context.repository())),
      journal: () => {
        // A reloaded page asks for the journal as soon as it can show a notice, so the crash is reported here.
        if (this.hasPageCrashed) context.send({ kind: 'problem', problem: PAGE_CRASHED })
        this.hasPageCrashed = false
        return listRecovered(context.repository(), { timeoutMs: 0 })
      },
      clearJournal: () => context.thenRefresh(context.repository().journal.clear()),
    }
  }

  private run(repository: Repository, run: AbortController, ...[action, options]: ArgsOf<'run'>): Promise<RunResult> {
    const { send, userData } = this.context
    const output = inBatches((pieces: string[]) =>
      send({ kind: 'output', text: pieces.join('').slice(-MAX_OUTPUT_KEPT) }),
    )
    const work = async (asking: ExecuteOptions, edited: readonly string[]) => {
      const result = await repository.run(action, { ...options, ...asking, onOutput: output.add }).finally(output.flush)
      // A message that stays stored is only offered once too often, which is not worth failing the run for.
      if (result.kind === 'ran' && result.entry.outcome === 'done')
        for (const name of edited) await userData.keepMessage(repository.location.id, name, '').catch(() => undefined)
      return result
    }
    return this.prompts.during(run, work, repository)
  }

  private stoppably<T>(work: (repository: Repository, run: AbortController) => Promise<T>): Promise<T> {
    const [run, repository] = [new AbortController(), this.context.repository()]
    this.running.set(run, repository)
    return this.context.thenRefresh(work(repository, run).finally(() => this.running.delete(run)))
  }
}
