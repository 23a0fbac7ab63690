import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Config } from '../../formats/config/config'
import { bufferOf, splitNul } from '../../fs/buffers'
import type { Git } from '../git'
import { commonDirOf } from '../git-folder'

export const readConfig = (git: Git): Promise<Uint8Array> => git.output(['config', '--list', '-z'])

/** The repository's own config file, without the files that it includes. */
export async function readLocalConfig(git: Git): Promise<Config> {
  // Git works without the file, but fails to list it.
  if (!existsSync(join(await commonDirOf(git), 'config'))) return new Config([])
  return new Config(await git.output(['config', '--local', '--list', '-z']))
}

export async function readGitmodules(git: Git): Promise<Uint8Array> {
  return (await git.attempt(['config', '--file=.gitmodules', '--list', '-z'])).stdout
}

/** The name of each submodule that .gitmodules declares, by its path. */
export async function readSubmoduleNames(git: Git): Promise<Map<string, string>> {
  const declared = new Config(await readGitmodules(git))
  const keys = declared.keys().filter((key) => /^submodule\..*\.path$/.test(key))
  return new Map(keys.map((key) => [declared.get(key)!, key.slice('submodule.'.length, -'.path'.length)]))
}

/** Removes every value of a key, such as `branch.main.merge`, from the repository's own config. */
export async function unsetLocalConfig(git: Git, key: string): Promise<void> {
  await git.output(['config', '--local', '--unset-all', '--', key])
}

/** Adds a value to the repository's own config, after any that the key has. */
export async function addLocalConfig(git: Git, key: string, value: string): Promise<void> {
  await git.output(['config', '--local', '--add', '--', key, value])
}

/** All settings, and those that come from the user and not from the repository, which may be anyone's. */
export async function readConfigByScope(git: Git): Promise<{ all: Config; users: Config }> {
  const fields = splitNul(await git.output(['config', '--list', '--show-scope', '-z']))
  const configOf = (isWanted: (scope: string) => boolean) =>
    new Config(bufferOf(fields.map((each, at) => (at % 2 && isWanted(fields[at - 1]!) ? `${each}\0` : '')).join('')))
  return { all: configOf(() => true), users: configOf((scope) => scope !== 'local' && scope !== 'worktree') }
}

export const readDefaultBranch = (git: Git): Promise<string | null> =>
  git.line(['config', '--get', 'init.defaultBranch']).catch(() => null)
