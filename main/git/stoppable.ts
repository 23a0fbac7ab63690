import { Git } from './git'
import type { GitResult, SpawnOptions } from './process'

/** Wraps a Git so that the signal stops each of its processes, hooks included. */
export class StoppableGit extends Git {
  constructor(
    private readonly inner: Git,
    private readonly signal: AbortSignal,
  ) {
    super(inner.folder)
  }

  override async spawn(args: readonly string[], options: SpawnOptions = {}): Promise<GitResult> {
    this.signal.throwIfAborted()
    const result = await this.inner.spawn(args, { ...options, signal: this.signal })
    this.signal.throwIfAborted()
    return result
  }
}
