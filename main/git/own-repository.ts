// For code that builds a repository of its own, as a lesson does. A user's repository changes only through an Action.
import { mkdir } from 'node:fs/promises'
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

/** Commits every change in the working tree, new files included. */
export async function commitAll(git: Git, message: string): Promise<void> {
  await git.output(['add', '-A'])
  await git.output(['commit', '-m', message])
}

/** Runs a command from a lesson's setup, and throws if it fails. */
export async function runSetupCommand(git: Git, command: GitCommand): Promise<void> {
  await git.output(command.argv.slice(1), { input: inputFor(command) })
}
