import { canBeArgument } from '../../../shared/command/shell'
import { toBytes } from '../../../shared/util/bytes'
import { joinNul } from '../../fs/buffers'
import { GitError, classifyFailure, type FailureReason } from '../errors'
import type { Git } from '../git'
import type { SpawnOptions } from '../process'

/** A read returns after this long even with no new output, so that each next read shows the stream is still wanted. */
const MAX_WAIT_MS = 1000
const CLOSE_IF_UNREAD_MS = 15_000
/** Copying more than this to another process at once would block the main process. */
const MAX_BYTES_PER_READ = 2 ** 19

export interface StreamFailure {
  /** What Git said. */
  message: string
  reason: FailureReason
}

const STOPPED: StreamFailure = { message: 'Git was stopped.', reason: 'other' }

function failureIn(stderr: string): StreamFailure {
  const message = stderr.trim().replace(/^(fatal|error): /gm, '')
  return message ? { message, reason: classifyFailure(stderr) } : STOPPED
}

export interface StreamPiece {
  data: Uint8Array
  /** Set on the last piece. */
  end: { failure: StreamFailure | null } | null
}

interface StreamOptions extends SpawnOptions {
  /** The status by which this command says that it has found nothing. */
  statusForNothing?: number
}

const streams = new Map<number, Stream>()
let lastId = 0

/** Buffers the output of a long-running Git command until the engine reads it. */
class Stream {
  readonly id = ++lastId
  private readonly chunks: Buffer[] = []
  private readonly running = new AbortController()
  private readonly idleTimer = setTimeout(() => this.close(), CLOSE_IF_UNREAD_MS).unref()
  private end: StreamPiece['end'] = null
  private wake?: () => void

  constructor(git: Git, args: string[], { statusForNothing, ...options }: StreamOptions) {
    const errors: Buffer[] = []
    const onOutput = (chunk: Buffer, stream: 'stdout' | 'stderr') => {
      if (stream === 'stderr') return errors.push(chunk)
      this.chunks.push(chunk)
      this.wake?.()
    }
    const finish = (failure: StreamFailure | null) => {
      this.end = { failure }
      this.wake?.()
    }
    git.attempt(args, { ...options, onOutput, signal: this.running.signal }).then(
      ({ status }) =>
        finish(
          status === 0 || (status === statusForNothing && errors.length === 0)
            ? null
            : failureIn(Buffer.concat(errors).toString()),
        ),
      (error: Error) => finish({ message: error.message, reason: error instanceof GitError ? error.reason : 'other' }),
    )
  }

  async read(): Promise<StreamPiece> {
    this.idleTimer.refresh()
    if (this.chunks.length === 0 && !this.end) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, MAX_WAIT_MS)
        this.wake = () => resolve(clearTimeout(timer))
      })
    }
    let size = 0
    const last = this.chunks.findIndex(({ length }) => (size += length) >= MAX_BYTES_PER_READ)
    const data = Buffer.concat(this.chunks.splice(0, last < 0 ? Infinity : last + 1))
    const end = this.chunks.length === 0 ? this.end : null
    if (end) this.close()
    return { data, end }
  }

  close(): void {
    clearTimeout(this.idleTimer)
    streams.delete(this.id)
    this.running.abort()
  }
}

// A search that finds nothing writes nothing, so its Git would not notice the closed pipe and would outlive us.
process.once('exit', () => streams.forEach((stream) => stream.close()))

export function openStream(git: Git, args: string[], options: StreamOptions = {}): Promise<number> {
  const stream = new Stream(git, args, options)
  streams.set(stream.id, stream)
  return Promise.resolve(stream.id)
}

const WITH_PIPED_ARGUMENTS = ['-c', 'alias.with-piped-arguments=!xargs -0 git', 'with-piped-arguments']

/** For a command that takes a path only as an argument. Node cannot pass one that is not UTF-8, so then xargs does it. */
export function openStreamWithPath(git: Git, args: string[], env?: SpawnOptions['env']): Promise<number> {
  if (args.every(canBeArgument)) return openStream(git, args, { env })
  return openStream(git, WITH_PIPED_ARGUMENTS, { env, input: joinNul(args.map(toBytes)) })
}

export function readStream(_: Git, id: number): Promise<StreamPiece> {
  return streams.get(id)?.read() ?? Promise.resolve({ data: new Uint8Array(), end: { failure: STOPPED } })
}

export const closeStream = (_: Git, id: number): Promise<void> => Promise.resolve(streams.get(id)?.close())
