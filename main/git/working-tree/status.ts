import { join } from 'node:path'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { spoolIfLarge, type Spooled } from '../../fs/spool'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import { activeBackend } from '../backend'
import type { Git } from '../git'
import { writeIndexSlice } from '../index-file/slice'

/** Without renames: looking for them, Git can pair a deleted file with one in conflict and then list neither. */
const STATUS = ['status', '--porcelain=v2', '-z', '--branch', '-uall', '--no-renames', '--ignore-submodules=none']

const WITHOUT_CACHES = ['-c', 'core.fsmonitor=false', '-c', 'core.untrackedCache=false']

export const readStatus = (git: Git, { lowPriority = false } = {}): Promise<Uint8Array> =>
  git.output(STATUS, { lowPriority })

/** The same, as a refresh reads it: started quickly, and for another process to take. */
export const spoolStatus = async (git: Git): Promise<Buffer | Spooled> => spoolIfLarge(await git.quickOutput(STATUS))

/**
 * Only of these paths and what is below them. Given the commit of HEAD, it spares Git the reading of the whole index;
 * leave that out where the index may spell the paths otherwise.
 */
export async function readStatusOf(git: Git, paths: Bytes[], head: string | null): Promise<Uint8Array> {
  const args = [...STATUS, '--', ...paths.map((path) => `:(literal)${toText(path)}`)]
  const fromSlice = async (folder: string) => {
    const env = { GIT_INDEX_FILE: join(folder, 'index') }
    const isWritten = await writeIndexSlice(git, paths, head!, env.GIT_INDEX_FILE)
    return isWritten ? git.quickOutput([...WITHOUT_CACHES, ...args], env) : null
  }
  // Whatever is wrong, be it a full disk, the ordinary way will tell of it or get by.
  const isSliced = head !== null && activeBackend() === 'git'
  return (isSliced ? await withTemporaryFolder(fromSlice).catch(() => null) : null) ?? git.output(args)
}
