import { lstatSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { Config } from '../../formats/config/config'
import { bytesOf } from '../../fs/buffers'
import { absolutePath, nullIfMissing } from '../../fs/inspect'
import { readCurrentConfig, systemFiles, userGitFolder } from '../config/config-files'
import type { Git } from '../git'
import { commonDirOf } from '../git-folder'

const MAX_TASK_MS = 5

function userFile(git: Git, config: Config): string | null {
  const named = config.get('core.attributesfile')
  if (named === undefined) return join(userGitFolder(), 'attributes')
  return /^(~[^/]|%\(|:\()/.test(named) ? null : resolve(git.folder, named.replace(/^~/, homedir()))
}

/**
 * Synchronous, since there are thousands of folders and few such files: a promise each would cost more than `lstat`.
 */
async function foldersWithRules(git: Git, folders: Bytes[]): Promise<Bytes[] | null> {
  const found: Bytes[] = []
  let since = performance.now()
  for (const folder of folders) {
    const stats = lstatSync(absolutePath(git, `${folder}.gitattributes`), { throwIfNoEntry: false })
    if (stats && !stats.isFile()) return null
    if (stats) found.push(folder)
    if (performance.now() - since > MAX_TASK_MS) since = await nextTurn().then(() => performance.now())
  }
  return found
}

/** Every attributes file that can apply to paths in these folders. Null if the files on disk are not enough to know. */
export async function readAttributeFiles(git: Git, folders: Bytes[]) {
  const [config, system, commonDir, inTree] = await Promise.all([
    readCurrentConfig(git).then((listing) => new Config(listing)),
    systemFiles(git, 'gitattributes'),
    commonDirOf(git),
    foldersWithRules(git, folders),
  ])
  const own = userFile(git, config)
  if (!inTree || own === null || config.get('attr.tree') || process.env.GIT_ATTR_SOURCE) return null
  const outer = [...system, own, join(commonDir, 'info', 'attributes')]
  const places = [
    ...outer.map((path) => ({ path, folder: asBytes(''), isInTree: false })),
    ...inTree.map((folder) => ({ path: absolutePath(git, `${folder}.gitattributes`), folder, isInTree: true })),
  ]
  const files = await Promise.all(
    places.map(async ({ path, ...place }) => ({
      ...place,
      content: bytesOf((await readFile(path).catch(nullIfMissing)) ?? new Uint8Array()),
    })),
  )
  return { files, ignoresCase: config.flag('core.ignorecase') }
}
