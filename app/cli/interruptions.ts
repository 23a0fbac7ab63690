import type { ExecuteOptions } from '../../main/run/execute'
import type { Repository } from '../../main/session/repository'
import { listRecovered } from '../../main/journal/recovery'
import { interruptionOf, nextToUndo } from '../../shared/model/journal'
import { describeProblem } from '../../shared/util/problem'
import { print } from './output'

/** How long to wait for the journal's lock here. The run or undo that follows waits longer. */
const LOCK_WAIT_MS = 2000
export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Git keeps the terminal for its prompts, so Ctrl+C reaches it directly. We survive the first signal, to clean up. */
export async function interruptible<T>(work: (stopping: ExecuteOptions) => Promise<T>): Promise<T> {
  const interruption = new AbortController()
  const interrupt = () => interruption.abort()
  for (const signal of SIGNALS) process.once(signal, interrupt)
  try {
    return await work({ signal: interruption.signal, keepsTerminal: true })
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt)
  }
}

/** Warns if the last action was interrupted. With `recovers`, it also marks that entry and removes its stale locks. */
export async function warnIfInterrupted(repository: Repository, { recovers }: { recovers: boolean }): Promise<void> {
  const last = nextToUndo(
    await (recovers ? listRecovered(repository, { timeoutMs: LOCK_WAIT_MS }) : repository.journal.list()),
  )
  const problem = last?.underWay
    ? { message: `${last.title} is still running, or was interrupted.` }
    : last && interruptionOf(last)
  if (problem) print(`warning: ${describeProblem(problem)}\n`, 'stderr')
}
