// For code that builds a repository of its own. A user's repository changes only through an Action.
import { mkdir } from 'node:fs/promises'
import { Git, type SpawnOptions } from './git'

export { activeBackend } from './backend'

/**
 * Runs the words after "git" on whichever backend is active, and gives what they print. It throws if they fail:
 * a `NeedsGitError` if that is because no Git is installed.
 */
export async function runGit(
  folder: string,
  args: readonly string[],
  options: Pick<SpawnOptions, 'input' | 'env'> = {},
): Promise<string> {
  return (await new Git(folder).output(args, options)).toString()
}

/** An empty repository with no hooks. The folder is made if need be. */
export async function createRepository(folder: string, branch = 'main'): Promise<void> {
  await mkdir(folder, { recursive: true })
  await runGit(folder, ['init', '-q', '--template=', '-b', branch])
}
