// Electron takes longer to start than Git takes over a large status, and leaves a core idle meanwhile.
import { realpathSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { knowGitDir, stampOf } from './disk/git-folder'
import { readPackedIndex } from './disk/pack-index'
import { activeBackend } from './embedded/choice'
import { readConfig } from './git/config'
import { Git } from './git/git'
import { isSpooled } from './git/spool'
import { readStatus } from './git/status'
import type { ReadCall } from './reader'
import { namesNoPrograms } from './trust/survey'

/** After this the answers are dropped. What was edited meanwhile is found by the refresh that starts the watcher. */
const FRESH_MS = 10_000

let ahead: { root: string; stamp: string; answers: Map<string, Promise<unknown>> } | null = null

function indexStampIn(root: string): string | null {
  const stats = statSync(join(root, '.git', 'index'), { bigint: true, throwIfNoEntry: false })
  return stats ? stampOf(stats) : null
}

/** Nobody may come to take it. */
function removedAtExit(answer: unknown): unknown {
  if (!isSpooled(answer)) return answer
  process.once('exit', () => rmSync(answer.spooledAt, { force: true }))
  return answer
}

/** Starts the first reads of the repository at `path`, if that is the root of one. */
export function readAhead(path: string): void {
  try {
    const root = realpathSync(path)
    const stamp = indexStampIn(root)
    // The embedded backend needs a process that cannot be started yet.
    if (stamp === null || activeBackend() === 'embedded' || !namesNoPrograms(root)) return
    const git = new Git(root)
    knowGitDir(git, join(root, '.git'))
    const reads = Object.entries({
      // Its twenty threads would otherwise crowd out Electron's one.
      status: readStatus(git, { yields: true }),
      packedIndex: readPackedIndex(git).then(removedAtExit),
      config: readConfig(git),
    })
    ahead = { root, stamp, answers: new Map(reads.map(([name, answer]) => [name, answer.catch(() => null)])) }
    setTimeout(() => (ahead = null), FRESH_MS).unref()
  } catch {
    // Opening it will tell what is wrong.
  }
}

/** Gives each answer that was read ahead, once. */
export function withReadAhead(root: string, serve: ReadCall): ReadCall {
  return async (scope, name, args) => {
    const answer = ahead?.root === root && scope === '' && args.length === 0 ? ahead.answers.get(name) : undefined
    const isFresh = answer && ahead?.answers.delete(name) && ahead.stamp === indexStampIn(root)
    return (isFresh ? await answer : null) ?? serve(scope, name, args)
  }
}
