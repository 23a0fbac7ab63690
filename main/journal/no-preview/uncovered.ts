// Watches what undo cannot cover and is cheap to look at, so that a run without a preview can say if it changed that.
import { statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import * as z from 'zod'
import { asBytes, displayPath, toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf } from '../../../shared/util/paths'
import { bytesSchema } from '../../../shared/util/schemas'
import { listOf } from '../../../shared/util/wording'
import { splitNul } from '../../fs/buffers'
import { stampOf } from '../../fs/file-stamp'
import { lstat, listFolder } from '../../fs/sync'
import type { Git } from '../../git/git'
import { commonDirOf } from '../../git/git-folder'
import { readOthers } from '../../git/index-file/ls-files'

export const uncoveredSchema = z.object({
  /** A folder that holds nothing else is one path, which ends with a slash. */
  ignored: z.array(bytesSchema),
  /** For each thing, by its name in a message, a text that changes when it does. */
  stamps: z.record(z.string(), z.string()),
})
export type Uncovered = z.infer<typeof uncoveredSchema>

function stampAt(path: string): string {
  try {
    return stampOf(statSync(path, { bigint: true }))
  } catch {
    return ''
  }
}

function globalConfigFiles(): string[] {
  const { GIT_CONFIG_GLOBAL, XDG_CONFIG_HOME = join(homedir(), '.config') } = process.env
  return GIT_CONFIG_GLOBAL
    ? [GIT_CONFIG_GLOBAL]
    : [join(homedir(), '.gitconfig'), join(XDG_CONFIG_HOME, 'git', 'config')]
}

export async function readUncovered(git: Git): Promise<Uncovered> {
  const [commonDir, ignored] = await Promise.all([commonDirOf(git), readOthers(git, 'ignored', { collapsed: true })])
  const namesIn = (folder: string) =>
    listFolder(toBytes(join(commonDir, folder))).map(({ name }) => toText(asBytes(name)))
  const stamps = [
    ['your global config', globalConfigFiles().map(stampAt).join()],
    ...namesIn('hooks').map((name) => [`the hook ${name}`, stampAt(join(commonDir, 'hooks', name))]),
    ...namesIn('worktrees').map((name) => [`the worktree ${name}`, 'exists']),
  ]
  return { ignored: splitNul(ignored), stamps: Object.fromEntries(stamps) as Uncovered['stamps'] }
}

/** A test of whether a path was ignored, by itself or with its folder. */
export function ignoredIn({ ignored }: Uncovered): (path: Bytes) => boolean {
  const listed = new Set<string>(ignored)
  return (path) => listed.has(path) || ancestorsOf(path).some((folder) => listed.has(`${folder}/`))
}

/** `isCovered`: undo takes back the change to this path, as for a file that was untracked and is ignored now. */
export function notesOnUncovered(git: Git, before: Uncovered, after: Uncovered, isCovered: (path: Bytes) => boolean) {
  const [wasIgnored, isIgnored] = [ignoredIn(before), ignoredIn(after)]
  const statsOf = (path: Bytes) => lstat(`${toBytes(git.folder)}/${path}`)
  // Git lists a folder and, at times, the files in it as well.
  const topmost = (paths: Bytes[]) => {
    const listed = new Set<string>(paths)
    const isInside = (path: Bytes) => ancestorsOf(asBytes(path.slice(0, -1))).some((folder) => listed.has(`${folder}/`))
    return paths.filter((path) => !isInside(path)).map(displayPath)
  }
  const gone = topmost(before.ignored.filter((path) => !isIgnored(path) && !statsOf(path)))
  const made = topmost(after.ignored.filter((path) => !wasIgnored(path) && !isCovered(path)))
  const names = [...new Set([...Object.keys(before.stamps), ...Object.keys(after.stamps)])]
  const changed = names.filter((name) => before.stamps[name] !== after.stamps[name])
  return [
    ...(gone.length > 0 ? [`Undo cannot bring back ${listOf(gone, 10)}: ignored files are not copied.`] : []),
    ...(made.length > 0 ? [`Undo leaves ${listOf(made, 10)}, which Git ignores.`] : []),
    ...(changed.length > 0 ? [`Undo does not take back the change to ${listOf(changed, 10)}.`] : []),
  ]
}
