import type { ExecuteOptions } from '../../main/run/execute'
import type { Repository } from '../../main/session/repository'
import { listRecovered } from '../../main/journal/recovery'
import { interruptionOf, nextToUndo } from '../../shared/model/journal'
import { describeProblem } from '../../shared/util/problem'
import { print } from './output'

/** The run or step that follows waits longer. */
const PATIENCE_MS = 2000
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Git stays on the terminal for its prompts, so Ctrl+C reaches it directly. We outlive the first, to clear up. */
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

/** Says if the last action was cut off. Unless it `clearsUp` after that, it changes nothing. */
export async function tellOfFaults(repository: Repository, { clearsUp }: { clearsUp: boolean }): Promise<void> {
  const last = nextToUndo(
    await (clearsUp ? listRecovered(repository, { patienceMs: PATIENCE_MS }) : repository.journal.list()),
  )
  const problem = last?.underWay
    ? { message: `${last.title} is still running, or was interrupted.` }
    : last && interruptionOf(last)
  if (problem) print(`warning: ${describeProblem(problem)}\n`, 'stderr')
}
