import type { Repository } from '../../main/session/repository'
import { onDamagedFile } from '../../main/fs/stores/damage'
import { listRecovered } from '../../main/journal/recovery'
import type { ACTION_APP_CALLS } from '../../shared/ipc/actions'
import type { Api } from '../../shared/ipc'
import type { Prompts } from './askpass/prompts'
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
    const { context, prompts } = this
    return {
      run: (action, options) =>
        this.stoppably((repository, run) => {
          const onOutput = (text: string) => context.send({ kind: 'output', text })
          return prompts.during(run, (asking) => repository.run(action, { ...options, ...asking, onOutput }))
        }),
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

  private stoppably<T>(work: (repository: Repository, run: AbortController) => Promise<T>): Promise<T> {
    const [run, repository] = [new AbortController(), this.context.repository()]
    this.running.set(run, repository)
    return this.context.thenRefresh(work(repository, run).finally(() => this.running.delete(run)))
  }
}
