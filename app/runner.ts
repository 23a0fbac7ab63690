import type { REMOTE_APP_CALLS } from '../shared/calls/remotes'
import type { Api } from '../shared/ipc'
import type { AppShell } from './shell'

/** Runs the window's actions, with their output and the means to stop them. */
export class Runner {
  private running = new AbortController()

  constructor(private readonly shell: AppShell) {}

  stop(): void {
    this.running.abort()
  }

  handlers(): Api<'run' | 'cancel' | keyof typeof REMOTE_APP_CALLS> {
    const { shell } = this
    return {
      run: (action, options) => {
        const { signal } = (this.running = new AbortController())
        const onOutput = (text: string) => shell.send({ kind: 'output', text })
        return shell.thenRefresh(shell.repository().run(action, { ...options, signal, onOutput }))
      },
      cancel: () => Promise.resolve(this.stop()),
    }
  }
}
