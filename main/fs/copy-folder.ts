import { constants } from 'node:fs'
import { copyFile, mkdir, readdir, stat } from 'node:fs/promises'
import { mapLimited } from '../../shared/util/concurrency'
import { bytesOf } from './buffers'
import { absolutePath, nullIfMissing } from './inspect'

/** Follows symbolic links, so that no link in the copy points back into the original. */
export async function copyFolder(from: string, to: string, isLeftOut: (name: string) => boolean): Promise<void> {
  const at = (folder: string, path: string) => absolutePath({ folder }, path)
  const folders = ['']
  const files: string[] = []
  for (const folder of folders) {
    await mkdir(at(to, folder), { recursive: true })
    const names = (await readdir(at(from, folder), { encoding: 'buffer' }).catch(nullIfMissing)) ?? []
    const paths = names.map((name) => folder + bytesOf(name)).filter((path) => !isLeftOut(path))
    const found = await mapLimited(paths, (path) => stat(at(from, path)).catch(nullIfMissing))
    paths.forEach((path, index) => {
      if (found[index]?.isDirectory()) folders.push(`${path}/`)
      else if (found[index]?.isFile()) files.push(path)
    })
  }
  await mapLimited(files, (path) =>
    copyFile(at(from, path), at(to, path), constants.COPYFILE_FICLONE).catch(nullIfMissing),
  )
}
