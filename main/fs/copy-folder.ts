import { constants } from 'node:fs'
import { copyFile, mkdir, readdir, stat } from 'node:fs/promises'
import type { Bytes } from '../../shared/util/bytes'
import { mapLimited } from '../../shared/util/concurrency'
import { folderOf } from '../../shared/util/paths'
import { bytesOf } from './buffers'
import { absolutePath, nullIfMissing } from './inspect'

const at = (folder: string, path: string) => absolutePath({ folder }, path)

const copyOne = (from: string, to: string, path: string) =>
  copyFile(at(from, path), at(to, path), constants.COPYFILE_FICLONE).catch(nullIfMissing)

/** `isLeftOut` gets a folder's path with a slash at its end. Follows symbolic links, so that no link in the copy points back into the original. */
export async function copyFolder(from: string, to: string, isLeftOut: (name: string) => boolean): Promise<void> {
  const folders = ['']
  const files: string[] = []
  for (const folder of folders) {
    await mkdir(at(to, folder), { recursive: true })
    const names = (await readdir(at(from, folder), { encoding: 'buffer' }).catch(nullIfMissing)) ?? []
    const paths = names.map((name) => folder + bytesOf(name))
    const found = await mapLimited(paths, (path) => stat(at(from, path)).catch(nullIfMissing))
    paths.forEach((path, index) => {
      if (found[index]?.isDirectory() && !isLeftOut(`${path}/`)) folders.push(`${path}/`)
      else if (found[index]?.isFile() && !isLeftOut(path)) files.push(path)
    })
  }
  await mapLimited(files, (path) => copyOne(from, to, path))
}

/** Copies those of the paths that are files. Like `copyFolder`, it follows symbolic links. */
export async function copyNamed(from: string, to: string, paths: readonly Bytes[]): Promise<void> {
  await mapLimited(paths, async (path) => {
    if (!(await stat(at(from, path)).catch(nullIfMissing))?.isFile()) return
    await mkdir(at(to, folderOf(path)), { recursive: true })
    await copyOne(from, to, path)
  })
}
