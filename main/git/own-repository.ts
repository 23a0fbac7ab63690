// For code that builds a repository of its own, as a lesson does. A user's repository changes only through an Action.
import { mkdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { GitCommand } from '../../shared/command/command'
import { inputFor } from './commands'
import { Git } from './git'

/** An empty repository with no hooks. The folder is made if need be. */
export async function createRepository(folder: string, branch = 'main'): Promise<Git> {
  await mkdir(folder, { recursive: true })
  const git = new Git(folder)
  await git.output(['init', '-q', '--template=', '-b', branch])
  return git
}

/** Like `createRepository`, for one that is pushed to. It runs none of the user's hooks. */
export async function createBareRepository(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true })
  await new Git(folder).output(['init', '-q', '--bare', '--template=', '-b', 'main'])
  await bareGit(folder).output(['config', 'core.hooksPath', 'hooks'])
}

export const bareGit = (folder: string): Git => new Git(folder, { GIT_DIR: folder })

/** Git without the user's settings and editor, which reaches only remotes on the disk. */
export const isolatedGit = (folder: string, { name, email }: { name: string; email: string }): Git =>
  new Git(folder, {
    GIT_CEILING_DIRECTORIES: dirname(folder),
    GIT_CONFIG_GLOBAL: '/dev/null',
    // Git before 2.32 does not know that variable.
    HOME: join(folder, '.git', 'no-home'),
    XDG_CONFIG_HOME: '',
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_ALLOW_PROTOCOL: 'file',
    GIT_EDITOR: 'true',
    GIT_SEQUENCE_EDITOR: 'true',
    GIT_AUTHOR_NAME: name,
    GIT_AUTHOR_EMAIL: email,
    GIT_COMMITTER_NAME: name,
    GIT_COMMITTER_EMAIL: email,
  })

/** Where a fetch and a push go. */
export async function readRemoteUrls(git: Git, remote: string): Promise<string[]> {
  const urls = await Promise.all(
    [[], ['--push']].map((kind) => git.line(['remote', 'get-url', '--all', ...kind, remote])),
  )
  return [...new Set(urls.flatMap((url) => url?.split('\n') ?? []))]
}

/** Commits every change in the working tree, new files included. */
export async function commitAll(git: Git, message: string): Promise<void> {
  await git.output(['add', '-A'])
  await git.output(['commit', '-m', message])
}

/** Runs a command from a lesson's setup, and throws if it fails. */
export async function runSetupCommand(git: Git, command: GitCommand): Promise<void> {
  await git.output(command.argv.slice(1), { input: inputFor(command) })
}
