import { join } from 'node:path'
import { readSmallFile } from '../../fs/small-files'
import type { Git } from '../git'
import { commonDirOf } from '../git-folder'

/** The length of an object id in bytes: 20 for SHA-1, 32 for SHA-256. Git is asked only if the config names a format. */
export async function readOidBytes(git: Git): Promise<number> {
  const config = await readSmallFile(join(await commonDirOf(git), 'config'))
  const isSha256 =
    /objectformat/i.test(config ?? '') && (await git.line(['rev-parse', '--show-object-format'])) === 'sha256'
  return isSha256 ? 32 : 20
}
