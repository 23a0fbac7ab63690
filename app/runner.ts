import type { Repository } from '../main/repository'
import type { REMOTE_APP_CALLS } from '../shared/calls/remotes'
import type { Api } from '../shared/ipc'
import { Prompts } from './askpass-prompts'
import { Setup } from './setup'
import type { AppShell } from './shell'

/** Runs the window's actions, with their output, their prompts and the means to stop them. */
export class Runner {
  private readonly running = new Map<AbortController, Repository>()
  private readonly prompts: Prompts
  private readonly setup: Setup

  constructor(private readonly shell: AppShell) {
    this.prompts = new Prompts(shell)
    this.setup = new Setup(shell, this.prompts)
  }

  /** Stops what runs in one repository, or in all. */
  stop(only?: Repository): void {
    for (const [run, repository] of this.running) if (repository === (only ?? repository)) run.abort()
  }

  handlers(): Api<'run' | 'cancel' | keyof typeof REMOTE_APP_CALLS> {
    const { shell, prompts, running } = this
    return {
      ...this.setup.handlers(),
      run: (action, options) => {
        const [run, repository] = [new AbortController(), shell.repository()]
        running.set(run, repository)
        const onOutput = (text: string) => shell.send({ kind: 'output', text })
        const result = prompts.during(run, (asking) => repository.run(action, { ...options, ...asking, onOutput }))
        return shell.thenRefresh(result.finally(() => running.delete(run)))
      },
      cancel: () => Promise.resolve(this.stop(shell.repository())),
      answerPrompt: (id, text) => Promise.resolve(prompts.answer(id, text)),
    }
  }
}
