import { createHash } from 'node:crypto'
import { realpath, stat } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path'
import { partsOfId, repositoryId } from '../../shared/model/repository-id'
import { asBytes, hasStrayBytes, toBytes, type Bytes } from '../../shared/util/bytes'
import { mapLimited } from '../../shared/util/concurrency'
import { ProblemError } from '../../shared/util/problem'
import { textOf } from '../fs/buffers'
import { GitError, ownershipDetails } from './errors'
import { Git, gitIn } from './git'
import { rememberGitDir, rememberStoreFolder } from './git-folder'

/** Git's options --git-dir and --work-tree, or their variables. A relative path starts at the folder that is opened. */
export interface GivenFolders {
  gitDir?: string
  workTree?: string
}

export interface Location {
  /** See `repositoryId`. */
  id: string
  root: string
  gitDir: string
  /** Git, started at the root, would not find this repository, and has to be told where it is. */
  isApart: boolean
  /** The folder of the journal and the timeline. */
  store: string
  /** Differs from `gitDir` in a linked worktree. */
  commonDir: string
  /** The folder that was opened, from the root, with its trailing slash. */
  folder: Bytes
  /** Every absolute path of the root that we know, including those through symlinks. */
  roots: Bytes[]
  /** The folder that was opened lies in `.git`, and the root stands in for it. */
  isInGitDir?: true
}

async function existingFolder(path: string): Promise<string> {
  const stats = await stat(path).catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EACCES' ? 'cannot be read: permission denied' : 'does not exist'
    throw new ProblemError(`${path} ${cause}.`, 'Check the path, or choose another folder.')
  })
  return stats.isDirectory() ? path : dirname(path)
}

function explainFailure({ folder, env }: Git, error: unknown): unknown {
  if (!(error instanceof GitError)) return error
  if (error.reason === 'dubious-ownership') {
    const { folder: owned = folder, command } = ownershipDetails(error)
    return new ProblemError(
      `${owned} belongs to another user, so Git does not trust it.`,
      command ? `If you do, run: ${command}` : 'If you do, name it as a safe.directory in your own Git config.',
    )
  }
  if (error.reason !== 'not-a-repository') return error
  if (env.GIT_DIR !== undefined)
    return new ProblemError(`${resolve(folder, env.GIT_DIR)} is not a Git folder.`, 'Check --git-dir or GIT_DIR.')
  return new ProblemError(
    `${folder} is not a Git repository.`,
    'Choose a folder inside one, or create one there with "git init".',
  )
}

/** The output of `rev-parse` for each option. One call is enough, unless a path holds a newline. */
async function revParse(git: Git, options: string[]): Promise<string[]> {
  const output = await git.output(['rev-parse', ...options]).catch((error: unknown) => {
    throw explainFailure(git, error)
  })
  const text = textOf(output).replace(/\n$/, '')
  const answers = options.length === 1 ? [text] : text.split('\n')
  if (answers.length === options.length) return answers
  return (await Promise.all(options.map((option) => revParse(git, [option])))).flat()
}

/** Other paths of the root, through symlinks, that the absolute paths among the command line's words start with. */
async function aliasesIn(words: readonly string[], root: string): Promise<string[]> {
  const paths = words.map((word) => word.replace(/^:(\([^)]*\)|[!^]*:?)/, '')).filter((path) => isAbsolute(path))
  const foldersOf = (path: string) => [...`${path}/`.matchAll(/(?<=.)\//g)].map(({ index }) => path.slice(0, index))
  const folders = [...new Set(paths.filter((path) => !path.startsWith(`${root}/`)).flatMap(foldersOf))]
  const real = await mapLimited(folders, (folder) => realpath(folder).catch(() => null))
  return folders.filter((_, at) => real[at] === root)
}

const variablesOf = ({ gitDir, workTree }: GivenFolders): Record<string, string> => ({
  ...(gitDir !== undefined && { GIT_DIR: gitDir }),
  ...(workTree !== undefined && { GIT_WORK_TREE: workTree }),
})

/** Whether Git, started like this, works with that Git folder on that working tree. */
async function leadsTo(git: Git, gitDir: string, root: string): Promise<boolean> {
  const [found, top] = await revParse(git, ['--absolute-git-dir', '--show-toplevel']).catch(() => [])
  return !!found && !!top && resolve(found) === gitDir && resolve(top) === root
}

/** A working tree that the Git folder does not know has a store of its own, so that no undo writes to another one. */
async function storeFor(gitDir: string, root: string, isApart: boolean): Promise<string> {
  if (!isApart || (await leadsTo(new Git(gitDir, { GIT_DIR: gitDir }), gitDir, root))) return join(gitDir, 'pathlight')
  return join(gitDir, `pathlight-${createHash('sha256').update(relative(gitDir, root)).digest('hex').slice(0, 12)}`)
}

/** The root that core.worktree, --work-tree or its variable names, for a Git that was started outside it. */
async function rootElsewhere(git: Git): Promise<string | null> {
  const top = await readTopLevel(git)
  if (!top) return null
  const stats = await stat(top).catch(() => null)
  if (stats?.isDirectory()) return realpath(top)
  throw new ProblemError(
    `The working tree ${top} does not exist.`,
    'Check --work-tree, GIT_WORK_TREE or core.worktree.',
  )
}

/**
 * Finds the working tree that Git would use if it were started at `path`, or throws why there is none. `words` are
 * those of the command line, if there is one.
 */
export async function discover(
  path: string,
  words: readonly string[] = [],
  given: GivenFolders = {},
): Promise<Location> {
  const opened = await existingFolder(resolve(path))
  const git = new Git(opened, variablesOf(given))
  const [isBare, isInWorkTree, folder = '', printedGitDir = '', commonDir = ''] = await revParse(git, [
    '--is-bare-repository',
    '--is-inside-work-tree',
    '--show-prefix',
    '--absolute-git-dir',
    '--git-common-dir',
  ])
  const gitDir = resolve(printedGitDir)
  if (isBare === 'true') {
    throw new ProblemError(
      `${given.gitDir === undefined ? opened : gitDir} is a bare repository, so it has no files to work on.`,
      'Clone it, or give it a working tree with "git worktree add", and open that. If its files are elsewhere, name their folder with --work-tree.',
    )
  }
  const [upwards, realOpened] = [folder.replace(/[^/]+/g, '..'), await realpath(opened)]
  const root = isInWorkTree === 'true' ? resolve(realOpened, upwards) : await rootElsewhere(git)
  if (root === null) {
    if (basename(gitDir) === '.git') return { ...(await discover(dirname(gitDir), words)), isInGitDir: true }
    throw new ProblemError(`${opened} is inside Git's own folder.`, 'Open the folder that holds the files.')
  }
  if (hasStrayBytes(root + gitDir)) {
    throw new ProblemError('The path of this repository is not valid UTF-8.', 'Rename the folder, and open it again.')
  }
  const isUsual = Object.keys(git.env).length === 0 && gitDir === join(root, '.git')
  const isApart = !isUsual && !(await leadsTo(new Git(root), gitDir, root))
  const aliases = [
    root,
    ...(isInWorkTree === 'true' ? [resolve(opened, upwards)] : []),
    ...(await aliasesIn(words, root)),
  ]
  return {
    id: repositoryId(root, isApart ? gitDir : undefined),
    root,
    gitDir,
    isApart,
    store: await storeFor(gitDir, root, isApart),
    commonDir: resolve(realOpened, commonDir),
    folder: toBytes(folder),
    roots: [...new Set(aliases)].map(toBytes),
  }
}

/** Like `discover`, for a repository's id or any folder. */
export function discoverById(id: string): Promise<Location> {
  const { root, gitDir } = partsOfId(id)
  return discover(root, [], gitDir === undefined ? {} : { gitDir, workTree: root })
}

/** Git at the root of a repository that has been found. */
export function gitAtRoot({ root, gitDir, isApart, store }: Location): Git {
  const git = isApart ? new Git(root, variablesOf({ gitDir, workTree: root })) : gitIn(root, asBytes(''))
  rememberGitDir(git, gitDir)
  rememberStoreFolder(git, store)
  return git
}

/** The root of the working tree that Git's folder lies in, or null outside any. */
export async function readTopLevel(git: Git): Promise<string | null> {
  const top = await git.line(['rev-parse', '--show-toplevel'])
  return top && resolve(top)
}
