// Caches the config while its files are unchanged. Starting Git blocks the window's main process for longer than
// checking those files does.
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { toBytes } from '../../../shared/util/bytes'
import { Config } from '../../formats/config/config'
import { ReadTracker } from '../../fs/read-tracker'
import { activeBackend } from '../backend'
import type { Git } from '../git'
import { commonDirOf, gitDirOf } from '../git-folder'
import { readConfig } from './config'

const SYSTEM_VARIABLES = { gitattributes: 'GIT_ATTR_SYSTEM', gitconfig: 'GIT_CONFIG_SYSTEM' }

const knownSystemFiles = new WeakMap<Git, Record<string, string[]>>()
/** Null after the first read, which is often the only one and so skips the search for the config files. */
const lastRead = new WeakMap<Git, { files: string; tracker: ReadTracker; listing: Uint8Array } | null>()

/** The system-wide config or attributes file. Git before 2.42 cannot report it, so all usual places are returned. */
export async function systemFiles(git: Git, name: keyof typeof SYSTEM_VARIABLES): Promise<string[]> {
  const known = knownSystemFiles.get(git)?.[name]
  if (known) return known
  const [reported, programs] = await Promise.all([git.line(['var', SYSTEM_VARIABLES[name]]), git.line(['--exec-path'])])
  const beside = ['../../etc', '../../../etc', '../../share/git-core'].map((place) => resolve(programs ?? '/', place))
  const files = reported ? [reported] : ['/etc', ...beside].map((folder) => join(folder, name))
  knownSystemFiles.set(git, { ...knownSystemFiles.get(git), [name]: files })
  return files
}

export const userGitFolder = (): string =>
  join(process.env.XDG_CONFIG_HOME || join(process.env.HOME || homedir(), '.config'), 'git')

async function configFiles(git: Git): Promise<string[]> {
  const { HOME, GIT_CONFIG, GIT_CONFIG_GLOBAL, GIT_CONFIG_SYSTEM } = process.env
  const files = [
    ...(await systemFiles(git, 'gitconfig')),
    ...[GIT_CONFIG, GIT_CONFIG_GLOBAL, GIT_CONFIG_SYSTEM].flatMap((named) => named || []),
    join(userGitFolder(), 'config'),
    join(HOME || homedir(), '.gitconfig'),
    join(await commonDirOf(git), 'config'),
    join(await gitDirOf(git), 'config.worktree'),
  ]
  return files.map((file) => resolve(git.folder, file))
}

/** Like `readConfig`, but runs no Git while the config files are unchanged and none of them includes another. */
export async function readCurrentConfig(git: Git): Promise<Uint8Array> {
  const last = lastRead.get(git)
  if (last === undefined || activeBackend() !== 'git') {
    lastRead.set(git, null)
    return readConfig(git)
  }
  const files = await configFiles(git)
  if (last?.files === files.join('\0') && last.tracker.isCurrent()) return last.listing
  const tracker = new ReadTracker()
  for (const file of files) tracker.stat(toBytes(file))
  const listing = await readConfig(git)
  const includesMore = new Config(listing).keys().some((key) => /^include(if)?\./.test(key))
  lastRead.set(git, includesMore ? null : { files: files.join('\0'), tracker, listing })
  return listing
}
