import { join } from 'node:path'
import { app } from 'electron'
import type { ExecuteOptions } from '../../../main/run/execute'
import type { Prompt } from '../../../shared/features/remotes/prompt'
import { listenForPrompts } from './server'
import type { AppShell } from '../shell'

/** Brings the questions of Git and SSH into the window. An answer passes through, and is kept nowhere. */
export class Prompts {
  private readonly waiting = new Map<number, (answer: string | null) => void>()
  private lastId = 0

  constructor(private readonly shell: AppShell) {
    shell.window.once('closed', () => this.waiting.forEach((resolve) => resolve(null)))
  }

  answer(id: number, text: string | null): void {
    this.waiting.get(id)?.(text)
  }

  /** Declining a question stops the run: left to itself, SSH would go on to try an empty password. */
  async during<T>(run: AbortController, work: (options: ExecuteOptions) => Promise<T>): Promise<T> {
    const files = { folder: app.getPath('userData'), helper: join(__dirname, 'askpass.cjs') }
    const ask = async (prompt: Prompt, withdrawn: AbortSignal) => {
      const answer = await this.ask(prompt, withdrawn)
      if (answer === null && !withdrawn.aborted) run.abort()
      return answer
    }
    // On a full disk there can be no socket, and a clean that would make room must still run.
    const listener = await listenForPrompts(files, ask).catch(() => null)
    try {
      return await work({ signal: run.signal, env: { ...listener?.env, GIT_TERMINAL_PROMPT: '0' } })
    } finally {
      await listener?.close()
    }
  }

  private async ask(prompt: Prompt, withdrawn: AbortSignal): Promise<string | null> {
    if (this.shell.window.isDestroyed()) return null
    const id = ++this.lastId
    const answer = await new Promise<string | null>((resolve) => {
      this.waiting.set(id, resolve)
      withdrawn.addEventListener('abort', () => resolve(null))
      this.shell.send({ kind: 'prompt', id, prompt })
    })
    this.waiting.delete(id)
    this.shell.send({ kind: 'prompt-ended', id })
    return answer
  }
}
