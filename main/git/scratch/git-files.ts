// Reports what a rehearsal did in the Git folder besides moving refs: to a bisection, to rerere's records, to reflogs.
import { lstat, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { GitCommand } from '../../../shared/command/command'
import { readInvocation } from '../../../shared/command/invocation'
import { mapLimited } from '../../../shared/util/concurrency'
import { nullIfMissing } from '../../fs/inspect'
import { readSmallFile } from '../../fs/small-files'
import type { Git } from '../git'
import { commonDirOf, gitDirOf, refStorageOf } from '../git-folder'
import { readRefValues } from '../refs/all-refs'
import { logsInUse } from '../refs/logs-in-use'
import { PSEUDO_REFS } from '../refs/storage/storage'

const OWN_FILES = ['config.worktree', 'info/sparse-checkout']
const SHARED_FILES = ['shallow', 'info/grafts']
const OWN_FOLDERS = ['rebase-merge', 'rebase-apply', 'sequencer', 'NOTES_MERGE_WORKTREE']

async function filesBelow(parent: string, folder: string): Promise<string[]> {
  const names = (await readdir(join(parent, folder), { recursive: true }).catch(nullIfMissing)) ?? []
  return names.map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
}

/** For each file, by its path in the Git folder, a text that changes when the file does. */
async function readFiles(git: Git): Promise<Map<string, string>> {
  const [gitDir, commonDir, storage] = await Promise.all([gitDirOf(git), commonDirOf(git), refStorageOf(git)])
  const atTop = (await readdir(gitDir)).filter((name) => /^[A-Z_]+$/.test(name) && !PSEUDO_REFS.includes(name))
  const inFolders = await Promise.all(OWN_FOLDERS.map((folder) => filesBelow(gitDir, folder)))
  const found = new Map<string, string>(await storage.readPseudoRefs(PSEUDO_REFS))
  const read = (folder: string) => async (name: string) => {
    const stats = await lstat(join(folder, name)).catch(nullIfMissing)
    if (!stats?.isFile()) return
    // Rerere may have thousands of records.
    const stamp = name.startsWith('rr-cache/') ? `${stats.size} ${stats.mtimeMs}` : null
    found.set(name, stamp ?? (await readSmallFile(join(folder, name))) ?? '')
  }
  await mapLimited([...atTop, ...OWN_FILES, ...inFolders.flat()], read(gitDir))
  await mapLimited([...SHARED_FILES, ...(await filesBelow(commonDir, 'rr-cache'))], read(commonDir))
  return found
}

async function readLogs(git: Git, names: readonly string[]): Promise<string[][]> {
  const storage = await refStorageOf(git)
  return mapLimited(names, async (name) => (await storage.readLog(name))?.split('\n').slice(0, -1) ?? [])
}

async function logsRewrittenBy(git: Git, commands: readonly GitCommand[]): Promise<string[]> {
  if (!commands.some(({ argv }) => readInvocation(argv).name === 'reflog')) return []
  const used = await logsInUse(git, commands)
  return ['HEAD', ...(used === 'all' ? (await readRefValues(git)).entries().map(([name]) => name) : used)]
}

export interface GitFileReport {
  files: { name: string; existed: boolean; exists: boolean }[]
  reflogs: { name: string; dropped: number }[]
}

/** Looks at the Git folder before the commands run. Returns a function that reports the changes since. */
export async function watchGitFiles(git: Git, commands: readonly GitCommand[]): Promise<() => Promise<GitFileReport>> {
  const names = await logsRewrittenBy(git, commands)
  const observe = () => Promise.all([readFiles(git), readLogs(git, names)])
  const [oldFiles, oldLogs] = await observe()
  return async () => {
    const [files, logs] = await observe()
    // `--rewrite` changes the first field of an entry that stays.
    const withoutOldValue = (line: string) => line.slice(line.indexOf(' '))
    const droppedFrom = (old: string[], log: string[]) => {
      let kept = 0
      for (const line of old) if (withoutOldValue(line) === withoutOldValue(log[kept] ?? '')) kept++
      return old.length - kept
    }
    return {
      files: [...new Set([...oldFiles.keys(), ...files.keys()])]
        .filter((name) => oldFiles.get(name) !== files.get(name))
        .map((name) => ({ name, existed: oldFiles.has(name), exists: files.has(name) })),
      reflogs: names.flatMap((name, at) =>
        oldLogs[at]!.join() === logs[at]!.join() ? [] : { name, dropped: droppedFrom(oldLogs[at]!, logs[at]!) },
      ),
    }
  }
}
