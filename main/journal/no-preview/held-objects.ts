// A command without a preview may drop commits and run `git gc` in one go. So all of the repository's objects are linked
// into a folder of ours while it runs, and those that turn out to be needed are copied from there into the store.
import { linkSync, mkdirSync } from 'node:fs'
import { copyFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { toBytes } from '../../../shared/util/bytes'
import { errorCode } from '../../fs/errno'
import { mapInTurns } from '../../fs/in-turns'
import { listFolder } from '../../fs/sync'
import type { Git } from '../../git/git'
import { objectsFolderOf } from '../store/git-objects'
import type { Store } from '../store/store'

const OBJECT_FILE = /^([0-9a-f]{38,}|[\w-]+\.(pack|idx))$/

/** Where the disk has no links, the files are copied if they fit in `maxBytes`. */
export async function holdObjects(git: Git, store: Store, maxBytes: number): Promise<void> {
  const [source, target] = [await objectsFolderOf(git), store.heldFolder]
  const namesIn = (folder: string, wanted: RegExp) =>
    listFolder(toBytes(folder)).flatMap(({ name }) => (wanted.test(name) ? name : []))
  const paths = await mapInTurns(namesIn(source, /^([0-9a-f]{2}|pack)$/), (part) => {
    mkdirSync(join(target, part), { recursive: true, mode: 0o700 })
    return namesIn(join(source, part), OBJECT_FILE).map((name) => join(part, name))
  })
  const failed = await mapInTurns(paths.flat(), (path) => {
    try {
      linkSync(join(source, path), join(target, path))
      return []
    } catch (error) {
      return errorCode(error) === 'ENOENT' ? [] : [path]
    }
  })
  const unlinked = failed.flat()
  let bytes = 0
  for (const path of unlinked) if ((bytes += (await stat(join(source, path))).size) > maxBytes) return
  for (const path of unlinked) await copyFile(join(source, path), join(target, path))
}
