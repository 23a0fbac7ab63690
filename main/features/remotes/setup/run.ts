import { readdir, rm, rmdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { JournalEntry } from '../../../../shared/model/journal'
import { asBytes } from '../../../../shared/util/bytes'
import { gitIn } from '../../../git/git'
import { gitDirOf } from '../../../git/git-folder'
import { Journal } from '../../../journal/journal'
import { execute, type ExecuteOptions } from '../../../run/execute'
import { nearestExisting, type SetupPlan } from './plan'

interface SetupResult {
  entry: JournalEntry
  /** Null if no repository was made. A clone can fail and still leave one, such as when a submodule is unreachable. */
  root: string | null
}

/** Empties the folder of a cancelled clone. Git cleans up after itself only until the checkout starts. */
async function empty(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => [])
  for (const name of names) await rm(join(folder, name), { recursive: true, force: true, maxRetries: 5 })
}

/** Removes the folders that the command created, except those that something else has put a file into. */
async function removeMadeFolders(target: string, existing: string): Promise<void> {
  for (let folder = target; folder !== existing; folder = dirname(folder)) await rmdir(folder).catch(() => undefined)
}

function record(gitFolder: string, entry: JournalEntry): Promise<JournalEntry> {
  const journal = new Journal(join(gitFolder, 'pathlight'))
  const noSnapshots = { target: 0, expected: null, last: 0, bytes: 0 }
  return journal.exclusively(async () => journal.write({ ...entry, ...noSnapshots, id: await journal.reserve() }))
}

/** Runs a plan that has just been made, and writes it into the new repository's journal. */
export async function runSetup(folder: string, plan: SetupPlan, options: ExecuteOptions): Promise<SetupResult> {
  const { title, commands, target } = plan
  const existing = nearestExisting(target)
  const wasEmpty = existing !== target || (await readdir(target)).length === 0
  const time = new Date().toISOString()
  const { outcome, output } = await execute(folder, commands, options)
  if (outcome === 'cancelled' && wasEmpty) await empty(target)

  const entry = {
    id: 0,
    time,
    title,
    files: 0,
    commands,
    omittedLines: 0,
    surprises: [],
    undo: 'none' as const,
    outcome,
    output,
  }
  const gitFolder = outcome === 'cancelled' ? null : await gitDirOf(gitIn(target, asBytes(''))).catch(() => null)
  if (gitFolder !== null) return { entry: await record(gitFolder, entry), root: target }
  await removeMadeFolders(target, existing)
  return { entry, root: null }
}
