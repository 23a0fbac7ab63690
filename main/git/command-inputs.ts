// One stamp for all that commands can read apart from the working tree and the config's values: refs, reflogs, the index,
// an operation in progress, the objects, ignore and attributes files, and the files that they or the config name.
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import type { GitCommand } from '../../shared/command/command'
import { readInvocation } from '../../shared/command/invocation'
import { toBytes, toText, type Bytes } from '../../shared/util/bytes'
import type { Setting } from '../formats/config/config'
import { onceSettled, pathsFrom, stampOfFiles } from '../fs/stamp-files'
import { listFolder } from '../fs/sync'
import { userGitFolder } from './config/config-files'
import type { Git } from './git'
import { STATE_FOLDERS, commonDirOf, gitDirOf } from './git-folder'
import { readRefsDigest } from './refs/all-refs'
import { logsInUse, wordsOf } from './refs/logs-in-use'
import { worktreeIdsIn } from './refs/other-heads'
import { locateRefs } from './refs/storage/location'

/** Any fetch writes FETCH_HEAD, also one that brings nothing. */
const NEVER_READ = /\.lock$|^(fsmonitor|gc\.|FETCH_HEAD$)/
/** What makes a branch count as in use by another worktree. */
const OF_OTHER_WORKTREES = ['HEAD', 'gitdir', 'locked', 'BISECT_START', 'rebase-merge', 'rebase-apply', 'reftable']
const NAMES_FILES = /\.(driver|clean|smudge|process|textconv|template|\w*file|signingkey)$/

/** Paths are bytes, here and below. */
const entriesIn = (folder: string) => listFolder(folder).map(({ name }) => `${folder}/${name}`)

const filesIn = (folder: string) =>
  listFolder(folder).flatMap((entry) =>
    entry.isDirectory() || NEVER_READ.test(entry.name) ? [] : `${folder}/${entry.name}`,
  )

async function gitFilesFor(git: Git, commands: readonly GitCommand[]): Promise<string[]> {
  const [gitDir, commonDir] = await Promise.all([gitDirOf(git), commonDirOf(git)])
  const [{ format, folderOf }, ids] = await Promise.all([locateRefs(git, commonDir), worktreeIdsIn(commonDir)])
  const at = (folder: string, ...names: string[]) => toBytes(join(folder, ...names))
  const others = [commonDir, ...ids.map((id) => join(commonDir, 'worktrees', id))].filter((each) => each !== gitDir)
  // A reftable holds the reflogs too.
  const logs = format === 'files' ? await logsInUse(git, commands) : []
  return [
    ...[...new Set([gitDir, folderOf(gitDir)])].flatMap((folder) => filesIn(at(folder))),
    ...(wordsOf(commands).some((word) => /fetch_head/i.test(word)) ? [at(gitDir, 'FETCH_HEAD')] : []),
    ...[...new Set([gitDir, commonDir])].flatMap((folder) =>
      STATE_FOLDERS.flatMap((name) => pathsFrom(at(folder, name))),
    ),
    ...['config', 'shallow', 'hooks', 'objects/info/alternates'].map((name) => at(commonDir, name)),
    // A new object changes the folder that it is in.
    ...['objects', 'rr-cache'].flatMap((name) => entriesIn(at(commonDir, name))),
    ...others.flatMap((folder) => OF_OTHER_WORKTREES.flatMap((name) => [at(folder, name), at(folderOf(folder), name)])),
    at(folderOf(gitDir), 'logs', 'HEAD'),
    ...(logs === 'all'
      ? pathsFrom(at(folderOf(commonDir), 'logs'))
      : logs.flatMap((name) => [gitDir, commonDir].map((folder) => at(folderOf(folder), 'logs', name)))),
  ]
}

export const expandHome = (path: string) => path.replace(/^~(?=\/)/, process.env.HOME || homedir())

/** Every word that could be the name of a file, as `x.patch`, `--file=x` and `-Fx` could. */
function filesNamedBy({ argv }: GitCommand, start: string): string[] {
  const moves = readInvocation(argv).globals.flatMap(({ flag, value }) => (flag === '-C' && value) || [])
  const spellingsOf = (word: string) => {
    const afterLetters = /^-\w/.test(word) ? [2, 3, 4, 5].map((at) => word.slice(at)) : []
    return [word, word.slice(word.indexOf('=') + 1), ...afterLetters].filter(Boolean)
  }
  return argv.slice(1).flatMap((word) => spellingsOf(word).map((name) => resolve(start, ...moves, expandHome(name))))
}

const filesNamedIn = (settings: readonly Setting[], root: string) =>
  settings
    .flatMap(({ key, value }) => (value && NAMES_FILES.test(key) ? [value, ...value.split(/[\s'";|&<>]+/)] : []))
    .filter((word) => !/^\.?\/?$/.test(word))
    .map((word) => resolve(root, expandHome(word)))

/**
 * `folder` is where the commands run, and `settings` is the config. Null if something has changed too recently to tell it
 * from a further change.
 */
export async function stampInputs(git: Git, commands: GitCommand[], folder: Bytes, settings: readonly Setting[]) {
  const named = [
    ...commands.flatMap((command) => filesNamedBy(command, join(git.folder, toText(folder)))),
    ...filesNamedIn(settings, git.folder),
    ...['ignore', 'attributes'].map((name) => join(userGitFolder(), name)),
  ]
  const [refs, gitFiles] = await Promise.all([readRefsDigest(git), gitFilesFor(git, commands)])
  const stamp = await onceSettled(() => stampOfFiles([...gitFiles, ...named.map(toBytes)]))
  return stamp && `${refs} ${stamp}`
}
