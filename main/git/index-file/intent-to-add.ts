import { chmod, mkdir, symlink, writeFile } from 'node:fs/promises'
import { MODE } from '../../../shared/model/entry'
import type { Bytes } from '../../../shared/util/bytes'
import { folderOf } from '../../../shared/util/paths'
import { joinNul } from '../../fs/buffers'
import { absolutePath } from '../../fs/inspect'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import type { Git } from '../git'
import type { IndexRecord } from './update-index'

async function addIntents(git: Git, paths: Bytes[], globals: string[] = []): Promise<void> {
  const args = ['--literal-pathspecs', 'add', '-N', '-f', '--pathspec-from-file=-', '--pathspec-file-nul']
  await git.output([...globals, ...args], { input: joinNul(paths) })
}

/** Only `git add -N` sets the flag, and it needs a file. Empty files in a temporary folder replace the real ones. */
function addFileIntents(git: Git, files: readonly IndexRecord[]): Promise<void> {
  return withTemporaryFolder(async (folder) => {
    for (const { path, mode } of files) {
      const placeholder = absolutePath({ folder }, path)
      await mkdir(absolutePath({ folder }, folderOf(path)), { recursive: true })
      if (mode === MODE.symlink) await symlink('.', placeholder)
      else await writeFile(placeholder, '').then(() => chmod(placeholder, mode === MODE.executable ? 0o755 : 0o644))
    }
    const settings = ['-c', 'core.fileMode=true', '-c', 'core.sparseCheckout=false', '-c', 'core.fsmonitor=']
    await addIntents(
      git,
      files.map(({ path }) => path),
      [...settings, `--work-tree=${folder}`],
    )
  })
}

/** Adds entries as `git add -N` does, each with its mode. A file need not be on disk, but a submodule must. */
export async function writeIntentsToAdd(git: Git, entries: readonly IndexRecord[]): Promise<void> {
  const files = entries.filter(({ mode }) => mode !== MODE.submodule)
  const submodules = entries.filter(({ mode }) => mode === MODE.submodule).map(({ path }) => path)
  if (files.length > 0) await addFileIntents(git, files)
  if (submodules.length > 0) await addIntents(git, submodules)
}
