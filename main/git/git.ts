import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process'
import { existsSync } from 'node:fs'
import { constants, setPriority } from 'node:os'
import { join, resolve } from 'node:path'
import { toText, type Bytes } from '../../shared/util/bytes'
import { ProblemError } from '../../shared/util/problem'
import { stopAllGroups, stopProcessTree } from '../fs/process-tree'
import { spool, type Spooled } from '../fs/spool'
import { activeBackend, embeddedBackend } from './backend'
import { GitError } from './errors'
import type { GitResult, SpawnOptions } from './process'
import { forGit } from './user-path'

// These variables are dropped. Inherited from a hook or a script, they would make Git act on other files than those
// shown. GIT_DIR and GIT_WORK_TREE count once, when the repository is found.
const REDIRECTING_VARIABLES =
  /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|OBJECT_DIRECTORY|PREFIX|DIFF_OPTS|EXTERNAL_DIFF|SEQUENCE_EDITOR|\w+_PATHSPECS)$/

const CLOSE_OUTPUT_AFTER_MS = 1000

/** English messages, so that they can be classified, and no lock on the index for a read. */
const READ_ENVIRONMENT = { LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0' }

function environment(extra: Record<string, string>): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !REDIRECTING_VARIABLES.test(name))
  return { ...Object.fromEntries(inherited), ...forGit.env, GIT_TERMINAL_PROMPT: '0', ...extra }
}

export function folderIsGone(folder: string): ProblemError {
  return new ProblemError(`${folder} no longer exists.`, 'If it was moved, open it from its new place.')
}

function lowerPriority({ pid }: ChildProcess): void {
  try {
    if (pid) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL)
  } catch {
    // The priority is that low already, or the process has just ended.
  }
}

/** A hook may start a background process that keeps Git's output open. Like a terminal, we do not wait for that. */
function closeOutputAfterExit(child: ChildProcess): void {
  child.once('exit', () => {
    const timer = setTimeout(
      () => [child.stdout, child.stderr].forEach((stream) => stream?.destroy()),
      CLOSE_OUTPUT_AFTER_MS,
    )
    child.once('close', () => clearTimeout(timer))
  })
}

/**
 * The installed Git, or the built-in backend in its place, in one folder.
 *
 * Only this folder calls the methods that run it: `spawn`, `attempt`, `output`, `largeOutput` and `line`. Other code
 * passes a `Git` to one of the named functions here.
 */
export class Git {
  constructor(
    readonly folder: string,
    readonly env: Record<string, string> = {},
  ) {}

  /** The variables that say where the repository is, for another Git in the same one. Most repositories need none. */
  get whereabouts(): Record<string, string> {
    const { GIT_DIR, GIT_WORK_TREE } = this.env
    return GIT_DIR && GIT_WORK_TREE ? { GIT_DIR, GIT_WORK_TREE } : {}
  }

  /** Runs exactly these arguments in the user's environment. */
  spawn(args: readonly string[], options: SpawnOptions = {}): Promise<GitResult> {
    const { input, maxBytes = Infinity, onOutput, signal } = options
    // With a process group of its own, a cancel also stops the hooks that Git has started.
    const grouped = signal !== undefined && !options.keepsTerminal && process.platform !== 'win32'
    const env = environment({ ...this.env, ...options.env })
    if (activeBackend() === 'embedded') {
      if (!existsSync(this.folder)) return Promise.reject(folderIsGone(this.folder))
      return embeddedBackend()(this.folder, args, env, options)
    }
    const stdio: StdioOptions = options.usesTerminal
      ? [input ? 'pipe' : 'inherit', 'inherit', 'inherit']
      : [options.inputFile ?? 'pipe', options.outputFile ?? 'pipe', 'pipe']
    // With a hidden console, Git's prompts would not reach the user's terminal.
    const windowsHide = !options.keepsTerminal && !options.usesTerminal
    const child = spawn(forGit.program, args, { cwd: this.folder, env, stdio, windowsHide, detached: grouped })
    if (options.lowPriority) lowerPriority(child)
    let stopping: Promise<void> | undefined
    const stop = () => {
      // Once Git has ended, its id can belong to another process. That of a group cannot, while a member is left.
      const isRunning = child.exitCode === null && child.signalCode === null
      if (child.pid && grouped && options.stopsAllGroups) stopping ??= stopAllGroups(child.pid)
      else if (child.pid && (grouped || isRunning)) stopProcessTree(child.pid, grouped)
    }
    const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] }
    let size = 0

    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream]?.on('data', (chunk: Buffer) => {
        if (onOutput) return onOutput(chunk, stream)
        chunks[stream].push(chunk)
        if (stream === 'stdout' && size <= maxBytes && (size += chunk.length) > maxBytes) stop()
      })
    }
    // Git may exit before it has read all its input. Its exit status then gives the reason.
    child.stdin?.on('error', () => undefined).end(input)
    signal?.addEventListener('abort', stop)
    if (onOutput) closeOutputAfterExit(child)

    return new Promise<GitResult>((resolve, reject) => {
      child.once('error', (error) => reject(this.explainSpawnError(error)))
      child.once('close', (code, endedBy) => {
        const stderr = Buffer.concat(chunks.stderr).toString()
        // Git 2.30 can die of SIGPIPE when the fetch that it starts for a partial clone is refused.
        const status = endedBy === 'SIGPIPE' && /transport '.*' not allowed/.test(stderr) ? 128 : code
        resolve({ status, stdout: Buffer.concat(chunks.stdout), stderr, truncated: size > maxBytes })
      })
    }).finally(() => {
      signal?.removeEventListener('abort', stop)
      if (options.endsLeftovers) stop()
      return stopping
    })
  }

  /** Runs plumbing with English messages and no optional locks, and leaves the status to the caller. */
  async attempt(args: readonly string[], options: SpawnOptions = {}): Promise<GitResult> {
    const result = await this.spawn(args, { ...options, env: { ...READ_ENVIRONMENT, ...options.env } })
    // Throw, so that the caller does not mistake a killed Git for one that answered "no" with its exit status.
    if (result.status === null && !result.truncated && !options.signal?.aborted) throw new GitError(args, result)
    return result
  }

  /** Like `attempt`, but throws unless Git succeeds. */
  async output(args: readonly string[], options: SpawnOptions = {}): Promise<Buffer> {
    const result = await this.attempt(args, options)
    if (result.status !== 0) throw new GitError(args, result)
    return result.stdout
  }

  /** Like `output`, but goes through a temporary file where it can, for output of several megabytes. */
  async largeOutput(args: readonly string[]): Promise<Buffer | Spooled> {
    const write = async (outputFile: number) =>
      (await this.spawn(args, { outputFile, env: READ_ENVIRONMENT })).status === 0
    return (activeBackend() === 'git' ? await spool(write) : null) ?? this.output(args)
  }

  /** The one line that Git prints, or null if it fails. */
  async line(args: readonly string[]): Promise<string | null> {
    const { status, stdout } = await this.attempt(args)
    return status === 0 ? stdout.toString().replace(/\n$/, '') : null
  }

  private explainSpawnError(error: NodeJS.ErrnoException): Error {
    if (error.code !== 'ENOENT') return error
    if (!existsSync(this.folder)) return folderIsGone(this.folder)
    return new ProblemError('Git is not installed, or is not on the PATH.', 'Install it from git-scm.com.')
  }
}

/** Git in the repository at `root`, or in its submodule at `scope`. */
export function gitIn(root: string, scope: Bytes): Git {
  const folder = resolve(root, toText(scope))
  // Without the ceiling, Git would use the enclosing repository if this one has lost its .git.
  return new Git(folder, { GIT_CEILING_DIRECTORIES: join(folder, '..') })
}

/** Git in the top repository, or at `scope`. */
export const gitAt = (top: Git, scope: Bytes): Git => (scope === '' ? top : gitIn(top.folder, scope))
