// Starts reading the status while Electron starts, which takes longer than a large status and leaves a core idle.
import { realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { CancelledError } from '../../shared/util/problem'
import type { ReadCall } from '../engine/reads'
import { Config } from '../formats/config/config'
import { stampOf } from '../fs/file-stamp'
import { activeBackend } from '../git/backend'
import { readConfig } from '../git/config/config'
import { Git } from '../git/git'
import { readStatus, statusOptionsOf, type StatusOptions } from '../git/working-tree/status'
import { namesNoPrograms } from '../trust/program-scan'

/**
 * After this long the status is dropped. Edits made since it was read are found by the refresh that starts the watcher.
 */
const FRESH_MS = 10_000

let ahead: { root: string; stamp: string; status: Promise<Reading> } | null = null

type Reading = Required<StatusOptions> & { output: Uint8Array }

async function read(git: Git): Promise<Reading> {
  const options = statusOptionsOf(new Config(await readConfig(git)))
  // Low priority, since Git's twenty threads would otherwise slow down Electron's one.
  return { ...options, output: await readStatus(git, { ...options, lowPriority: true, isFirst: true }) }
}

function indexStampIn(root: string): string | null {
  const stats = statSync(join(root, '.git', 'index'), { bigint: true, throwIfNoEntry: false })
  return stats ? stampOf(stats) : null
}

/** Starts the status of the repository at `path`, if that is the root of one. */
export function readAhead(path: string): void {
  try {
    const root = realpathSync(path)
    const stamp = indexStampIn(root)
    // The built-in backend needs a process that cannot be started before Electron is ready.
    if (stamp === null || activeBackend() === 'embedded' || !namesNoPrograms(root)) return
    ahead = { root, stamp, status: read(new Git(root)) }
    ahead.status.catch(() => null)
    setTimeout(() => (ahead = null), FRESH_MS).unref()
  } catch {
    // Opening the repository will report the error.
  }
}

/** After a failure the status is read again, which reports the error. One that the user has cancelled is not. */
function readAgain(error: unknown): null {
  if (error instanceof CancelledError) throw error
  return null
}

/** Answers the first request for the status with the one that was read ahead, unless the index has changed. */
export function withReadAhead(root: string, serve: ReadCall): ReadCall {
  return async (scope, name, args) => {
    const taken = name === 'status' && scope === '' && ahead?.root === root ? ahead : null
    if (taken) ahead = null
    const reading = taken && taken.stamp === indexStampIn(root) ? await taken.status.catch(readAgain) : null
    const { hidesUntracked = false } = (reading && (args[0] as StatusOptions | undefined)) ?? {}
    return reading?.hidesUntracked === hidesUntracked ? reading.output : serve(scope, name, args)
  }
}
