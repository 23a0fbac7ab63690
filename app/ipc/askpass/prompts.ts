import { join } from 'node:path'
import { app } from 'electron'
import { Config } from '../../../main/formats/config/config'
import { readConfig } from '../../../main/git/config/config'
import type { ExecuteOptions } from '../../../main/run/execute'
import type { Repository } from '../../../main/session/repository'
import { cutLineAt, kindOfFile, type EditedFile } from '../../../shared/features/command/edited-file'
import type { Prompt } from '../../../shared/features/remotes/prompt'
import type { AppEvent } from '../../../shared/ipc'
import { openForEditing } from './edited-text'
import { listenForPrompts } from './server'
import type { HandlerContext } from '../context'

/** For when ours cannot be offered: Git must not go on with a text that nobody has seen. */
const FAILING_EDITOR = { command: 'false' }

type Question = { kind: 'prompt'; prompt: Prompt } | { kind: 'editor'; file: EditedFile }

interface Waiting {
  event: AppEvent
  /** Throws, and goes on waiting, if the text cannot be used. */
  answer: (text: string | null) => void
}

/** With `auto`, Git picks a character that starts no line of the message, and its comments come last. */
function commentIn(text: string, config: Config): string {
  const setting = config.get('core.commentstring') ?? config.get('core.commentchar') ?? '#'
  if (setting !== 'auto') return setting
  const candidates = [...'#;@!$%^&|:']
  const last = text.trimEnd().split('\n').at(-1)!
  return candidates.find((each) => cutLineAt(text, each) >= 0) ?? candidates.find((each) => last[0] === each) ?? '#'
}

/** Shows in the window what Git and SSH ask for: passwords, which are passed on and never stored, and edits. */
export class Prompts {
  private readonly waiting = new Map<number, Waiting>()
  private lastId = 0

  constructor(private readonly context: HandlerContext) {
    context.window.once('closed', () => this.waiting.forEach(({ answer }) => answer(null)))
    // A page that is loaded again has forgotten what it was asked.
    context.window.webContents.on('did-finish-load', () => this.waiting.forEach(({ event }) => context.send(event)))
  }

  answer(id: number, text: string | null): void {
    this.waiting.get(id)?.answer(text)
  }

  async keepMessage(id: number, message: string): Promise<void> {
    const event = this.waiting.get(id)?.event
    if (event?.kind !== 'editor' || !kindOfFile(event.file.name).isMessage) return
    event.file.kept = message
    await this.context.userData.keepMessage(event.file.root, event.file.name, message)
  }

  /**
   * Declining a prompt stops the run, because SSH would otherwise try an empty password. `edited` has the names of the
   * files that have been saved so far.
   */
  async during<T>(
    run: AbortController,
    work: (options: ExecuteOptions, edited: readonly string[]) => Promise<T>,
    repository?: Repository,
  ): Promise<T> {
    const files = { folder: app.getPath('userData'), helper: join(__dirname, 'askpass.cjs') }
    const edited: string[] = []
    const ask = async (prompt: Prompt, withdrawn: AbortSignal) => {
      const answer = await this.ask({ kind: 'prompt', prompt }, withdrawn, (text) => text)
      if (answer === null && !withdrawn.aborted) run.abort()
      return answer
    }
    const edit = async (name: string, content: Buffer, withdrawn: AbortSignal) => {
      const saved = repository ? await this.edit(repository, name, content, withdrawn) : null
      if (saved) edited.push(name)
      return saved
    }
    // On a full disk the socket cannot be created. Run without prompts then, so that git clean can still free space.
    const listener = await listenForPrompts(files, { ask, edit }).catch(() => null)
    const env = { ...listener?.env, GIT_TERMINAL_PROMPT: '0' }
    try {
      return await work({ signal: run.signal, env, editor: listener?.editor ?? FAILING_EDITOR }, edited)
    } finally {
      await listener?.close()
    }
  }

  private async edit(
    { git, location: { id: root } }: Repository,
    name: string,
    content: Buffer,
    withdrawn: AbortSignal,
  ) {
    // The file may be a config that is being repaired.
    const config = new Config(await readConfig(git).catch(() => []))
    const { isMessage } = kindOfFile(name)
    const { text, contentOf } = openForEditing(content, isMessage ? config.get('i18n.commitencoding') : undefined)
    const kept = await this.context.userData.keptMessage(root, name).catch(() => null)
    const file = { root, name, text, comment: commentIn(text, config), kept }
    return this.ask({ kind: 'editor', file }, withdrawn, contentOf)
  }

  private async ask<T>(question: Question, withdrawn: AbortSignal, use: (text: string) => T): Promise<T | null> {
    if (this.context.window.isDestroyed() || withdrawn.aborted) return null
    const event = { ...question, id: ++this.lastId }
    const answer = await new Promise<T | null>((resolve) => {
      this.waiting.set(event.id, { event, answer: (text) => resolve(text === null ? null : use(text)) })
      withdrawn.addEventListener('abort', () => resolve(null))
      this.context.send(event)
    })
    this.waiting.delete(event.id)
    this.context.send({ kind: 'prompt-ended', id: event.id })
    return answer
  }
}
