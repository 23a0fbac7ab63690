import { stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { once } from '../../shared/util/memo'
import { withTemporaryFolder } from './temporary-folder'

/** The permissions that a new file does not get. `process.umask()` would clear the mask for a moment to read it. */
export const readUmask = once(() =>
  withTemporaryFolder(async (folder) => {
    await writeFile(join(folder, 'probe'), '', { mode: 0o777 })
    return ~(await stat(join(folder, 'probe'))).mode & 0o777
  }),
)
