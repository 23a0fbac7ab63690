import { chmod, mkdir, symlink, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { MODE } from '../../../shared/model/entry'
import { folderOf } from '../../../shared/util/paths'
import { absolutePath, type Root } from '../../fs/inspect'
import { activeBackend } from '../backend'
import { Git } from '../git'
import { writeIndexRecords, type IndexRecord } from '../index-file/update-index'
import { readBlob } from '../objects/cat-file'
import { PLAIN_INDEX } from '../scratch-index'

/** The built-in backend converts no file, so its checkout is the blob itself. */
async function writeUnconverted(git: Git, records: IndexRecord[], target: Root): Promise<void> {
  for (const { path, mode, oid } of records) {
    const [file, blob] = [absolutePath(target, path), await readBlob(git, oid)]
    await mkdir(absolutePath(target, folderOf(path)), { recursive: true })
    if (mode === MODE.symlink) await symlink(blob, file)
    else await writeFile(file, blob).then(() => chmod(file, mode === MODE.executable ? 0o755 : 0o644))
  }
}

/** Writes the entries below `folder` as a checkout would, with filters and line ends. Returns their root. */
export async function checkOutInto(git: Git, records: IndexRecord[], folder: string): Promise<Root> {
  const target = { folder: join(folder, 'files') }
  if (activeBackend() === 'embedded') return writeUnconverted(git, records, target).then(() => target)
  const scratch = new Git(git.folder, { ...git.env, GIT_INDEX_FILE: join(folder, 'index') })
  await writeIndexRecords(scratch, records, PLAIN_INDEX)
  await scratch.output([...PLAIN_INDEX, 'checkout-index', '--all', `--prefix=${target.folder}/`])
  return target
}
