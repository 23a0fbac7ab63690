import { realpath, stat } from 'node:fs/promises'
import { dirname, isAbsolute, resolve } from 'node:path'
import { hasStrayBytes, toBytes, type Bytes } from '../../shared/util/bytes'
import { mapLimited } from '../../shared/util/concurrency'
import { ProblemError } from '../../shared/util/problem'
import { textOf } from '../fs/buffers'
import { GitError, ownershipDetails } from './errors'
import { Git } from './git'

export interface Location {
  root: string
  gitDir: string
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

function explainFailure(folder: string, error: unknown): unknown {
  if (!(error instanceof GitError)) return error
  if (error.reason === 'dubious-ownership') {
    const { folder: owned = folder, command } = ownershipDetails(error)
    return new ProblemError(
      `${owned} belongs to another user, so Git does not trust it.`,
      command ? `If you do, run: ${command}` : 'If you do, name it as a safe.directory in your own Git config.',
    )
  }
  if (error.reason !== 'not-a-repository') return error
  return new ProblemError(
    `${folder} is not a Git repository.`,
    'Choose a folder inside one, or create one there with "git init".',
  )
}

/** The output of `rev-parse` for each option. One call is enough, unless a path holds a newline. */
async function revParse(folder: string, options: string[]): Promise<string[]> {
  const output = await new Git(folder).output(['rev-parse', ...options]).catch((error: unknown) => {
    throw explainFailure(folder, error)
  })
  const text = textOf(output).replace(/\n$/, '')
  const answers = options.length === 1 ? [text] : text.split('\n')
  if (answers.length === options.length) return answers
  return (await Promise.all(options.map((option) => revParse(folder, [option])))).flat()
}

/** Other paths of the root, through symlinks, that the absolute paths among the command line's words start with. */
async function aliasesIn(words: readonly string[], root: string): Promise<string[]> {
  const paths = words.map((word) => word.replace(/^:(\([^)]*\)|[!^]*:?)/, '')).filter((path) => isAbsolute(path))
  const foldersOf = (path: string) => [...`${path}/`.matchAll(/(?<=.)\//g)].map(({ index }) => path.slice(0, index))
  const folders = [...new Set(paths.filter((path) => !path.startsWith(`${root}/`)).flatMap(foldersOf))]
  const real = await mapLimited(folders, (folder) => realpath(folder).catch(() => null))
  return folders.filter((_, at) => real[at] === root)
}

/**
 * Finds the working tree that `path` lies in, or throws why there is none. `words` are those of the command line, if
 * there is one.
 */
export async function discover(path: string, words: readonly string[] = []): Promise<Location> {
  const opened = await existingFolder(resolve(path))
  const [isBare, isInWorkTree, folder = '', gitDir = '', commonDir = ''] = await revParse(opened, [
    '--is-bare-repository',
    '--is-inside-work-tree',
    '--show-prefix',
    '--absolute-git-dir',
    '--git-common-dir',
  ])
  if (isBare === 'true') {
    throw new ProblemError(
      `${opened} is a bare repository, so it has no files to work on.`,
      'Clone it, or give it a working tree with "git worktree add", and open that.',
    )
  }
  if (isInWorkTree !== 'true') {
    if (gitDir.endsWith('/.git')) return { ...(await discover(dirname(gitDir), words)), isInGitDir: true }
    throw new ProblemError(`${opened} is inside Git's own folder.`, 'Open the folder that holds the files.')
  }

  const upwards = folder.replace(/[^/]+/g, '..')
  const root = resolve(await realpath(opened), upwards)
  if (hasStrayBytes(root + gitDir)) {
    throw new ProblemError('The path of this repository is not valid UTF-8.', 'Rename the folder, and open it again.')
  }
  const aliases = [root, resolve(opened, upwards), ...(await aliasesIn(words, root))]
  return {
    root,
    gitDir,
    commonDir: isAbsolute(commonDir) ? commonDir : resolve(root, folder, commonDir),
    folder: toBytes(folder),
    roots: [...new Set(aliases)].map(toBytes),
  }
}

/** The root of the working tree that Git's folder lies in, or null outside any. */
export const readTopLevel = (git: Git): Promise<string | null> => git.line(['rev-parse', '--show-toplevel'])
