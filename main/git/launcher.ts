// On Linux, Node starts a program by copying its own process, and Electron's takes longer to copy than a narrow status
// takes to run. So one small shell stays, and starts each status.
import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import type { Socket } from 'node:net'
import { isDeepStrictEqual } from 'node:util'

/** A request is a folder and then the words, each on a line, and an empty line. They are read, never evaluated. */
const SCRIPT = `
mark=$1
while IFS= read -r folder; do
  set --
  while IFS= read -r word || exit; [ -n "$word" ]; do set -- "$@" "$word"; done
  if (cd "$folder" && exec env "$@" </dev/null); then printf 'y%s' "$mark"; else printf 'n%s' "$mark"; fi
done`

class Launcher {
  isAlive = true
  private readonly mark = randomUUID()
  private readonly requests: Socket
  private readonly replies: Socket
  private answer: ((output: Buffer | null) => void) | null = null
  private received: Buffer[] = []

  constructor(readonly env: NodeJS.ProcessEnv) {
    const child = spawn('/bin/sh', ['-c', SCRIPT, 'pathlight', this.mark], {
      cwd: '/',
      env,
      stdio: ['pipe', 'pipe', 'ignore'],
    })
    const end = () => {
      this.isAlive = false
      this.finish(null)
    }
    // It ends with its input, and so with this process.
    child.on('error', end).on('exit', end).unref()
    this.requests = (child.stdin as Socket).on('error', end).unref()
    this.replies = (child.stdout as Socket).on('data', (chunk: Buffer) => this.receive(chunk)).on('close', end)
  }

  get isBusy(): boolean {
    return this.answer !== null
  }

  ask(lines: string[]): Promise<Buffer | null> {
    this.replies.ref()
    this.requests.write(`${lines.join('\n')}\n\n`)
    return new Promise((resolve) => (this.answer = resolve))
  }

  stop(): void {
    this.requests.end()
  }

  private receive(chunk: Buffer): void {
    const endingBytes = this.mark.length + 1
    this.received.push(chunk)
    // The ending may have come in two pieces.
    const ending = Buffer.concat(this.received.slice(-2)).subarray(-endingBytes).toString('latin1')
    if (ending.endsWith(this.mark))
      this.finish(ending[0] === 'y' ? Buffer.concat(this.received).subarray(0, -endingBytes) : null)
  }

  private finish(output: Buffer | null): void {
    this.replies.unref()
    this.answer?.(output)
    this.answer = null
    this.received = []
  }
}

let launcher: Launcher | null = null

/**
 * The output of a command, whose `words` are as `env` takes them. Null if it fails or cannot go this way, so it
 * must be one that can be run again.
 */
export function launch(folder: string, words: readonly string[], env: NodeJS.ProcessEnv): Promise<Buffer | null> {
  const lines = [folder, ...words]
  if (process.platform !== 'linux' || launcher?.isBusy || !lines.every((line) => /^[^\n\0]+$/.test(line)))
    return Promise.resolve(null)
  if (!launcher?.isAlive || !isDeepStrictEqual(launcher.env, env)) {
    launcher?.stop()
    launcher = new Launcher(env)
  }
  return launcher.ask(lines)
}
