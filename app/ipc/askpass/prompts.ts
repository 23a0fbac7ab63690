import { join } from 'node:path'
import { app } from 'electron'
import type { ExecuteOptions } from '../../../main/run/execute'
import type { Prompt } from '../../../shared/features/remotes/prompt'
import { listenForPrompts } from './server'
import type { HandlerContext } from '../context'

/** Shows the password prompts of Git and SSH in the window. Answers are passed on and never stored. */
export class Prompts {
  private readonly waiting = new Map<number, (answer: string | null) => void>()
  private lastId = 0

  constructor(private readonly context: HandlerContext) {
    context.window.once('closed', () => this.waiting.forEach((resolve) => resolve(null)))
  }

  answer(id: number, text: string | null): void {
    this.waiting.get(id)?.(text)
  }

  /** Declining a prompt stops the run, because SSH would otherwise try an empty password. */
  async during<T>(run: AbortController, work: (options: ExecuteOptions) => Promise<T>): Promise<T> {
    const files = { folder: app.getPath('userData'), helper: join(__dirname, 'askpass.cjs') }
    const ask = async (prompt: Prompt, withdrawn: AbortSignal) => {
      const answer = await this.ask(prompt, withdrawn)
      if (answer === null && !withdrawn.aborted) run.abort()
      return answer
    }
    // On a full disk the socket cannot be created. Run without prompts then, so that git clean can still free space.
    const listener = await listenForPrompts(files, ask).catch(() => null)
    try {
      return await work({ signal: run.signal, env: { ...listener?.env, GIT_TERMINAL_PROMPT: '0' } })
    } finally {
      await listener?.close()
    }
  }

  private async ask(prompt: Prompt, withdrawn: AbortSignal): Promise<string | null> {
    if (this.context.window.isDestroyed()) return null
    const id = ++this.lastId
    const answer = await new Promise<string | null>((resolve) => {
      this.waiting.set(id, resolve)
      withdrawn.addEventListener('abort', () => resolve(null))
      this.context.send({ kind: 'prompt', id, prompt })
    })
    this.waiting.delete(id)
    this.context.send({ kind: 'prompt-ended', id })
    return answer
  }
}
