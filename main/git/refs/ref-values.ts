import { join } from 'node:path'
import { asBytes, toBytes, toText } from '../../../shared/util/bytes'
import { lstat, readBytes } from '../../fs/sync'
import type { Git } from '../git'
import { commonDirOf, gitDirOf } from '../git-folder'
import { askHead } from './ask-head'
import { locateRefs } from './storage/location'

const HEAD_FILE = /^(?:ref: (refs\/heads\/[^\0- ]+)|([0-9a-f]{64}|[0-9a-f]{40}))\n$/

/** Null unless HEAD is a plain file that has a commit, or a branch that is not itself symbolic. */
function readHeadFile(gitDir: string, commonDir: string): string | null {
  const path = toBytes(join(gitDir, 'HEAD'))
  const [, branch, oid] = (lstat(path)?.isFile() && HEAD_FILE.exec(readBytes(path) ?? '')) || []
  if (!branch) return oid ?? null
  const target = `${toBytes(commonDir)}/${branch}`
  const stats = lstat(target)
  return !stats || (stats.isFile() && !readBytes(target)?.startsWith('ref:')) ? toText(asBytes(branch)) : null
}

/** The ref that HEAD points to, or the commit where it is detached. One action asks several times, so Git rarely runs. */
export async function readHead(git: Git): Promise<string> {
  const [gitDir, commonDir] = await Promise.all([gitDirOf(git), commonDirOf(git)])
  const { format, folderOf } = await locateRefs(git, commonDir)
  return (format === 'files' ? readHeadFile(folderOf(gitDir), folderOf(commonDir)) : null) ?? askHead(git)
}
