// Finds out whether a disk tells names apart by case. core.ignorecase only says what it did when the repository was made.
import { lstat, readdir } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { memo } from '../../shared/util/memo'
import { withTemporaryFolder } from './temporary-folder'

const inOtherCase = (name: string) =>
  name.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()))

const answersToOtherCase = (folder: string, name: string) =>
  lstat(join(folder, inOtherCase(name))).then(
    () => true,
    () => false,
  )

/** It only reads, so an empty folder is judged by its own name. */
async function foldsCase(folder: string): Promise<boolean> {
  const names = new Set(await readdir(folder))
  const name = ['.git', ...names].find((each) => names.has(each) && !names.has(inOtherCase(each)))
  return name === undefined ? answersToOtherCase(dirname(folder), basename(folder)) : answersToOtherCase(folder, name)
}

const foldsCaseBelow = memo(
  // Where no folder can be made, no rehearsal can be either, and that one reports the cause.
  (parent: string) =>
    withTemporaryFolder((made) => answersToOtherCase(parent, basename(made)), parent).catch(() => false),
  1,
)

/** Whether `README` and `readme` are one file in the working tree, and in the folder for scratch repositories. */
export async function readCaseFolding({ folder }: { folder: string }) {
  const [worktree, scratch] = await Promise.all([foldsCase(folder), foldsCaseBelow(tmpdir())])
  return { worktree, scratch }
}
