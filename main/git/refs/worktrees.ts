import { realpath, stat } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { shortRef } from '../../../shared/model/ref-names'
import type { Worktree } from '../../../shared/features/refs/listing'
import { textOf } from '../../fs/buffers'
import { gitDirOf } from '../git-folder'
import type { Git } from '../git'

/** The lines of `worktree list` for each worktree. Git before 2.36 has no -z, so a path with a newline is misread. */
async function listRecords(git: Git): Promise<string[][]> {
  const { status, stdout } = await git.attempt(['worktree', 'list', '--porcelain', '-z'])
  const [output, end] = status === 0 ? [stdout, '\0'] : [await git.output(['worktree', 'list', '--porcelain']), '\n']
  return textOf(output)
    .split(end + end)
    .filter(Boolean)
    .map((record) => record.split(end))
}

export async function readWorktreeList(git: Git): Promise<Worktree[]> {
  const [records, gitDir] = await Promise.all([listRecords(git), gitDirOf(git)])
  const describe = async (lines: string[], at: number): Promise<Worktree[]> => {
    const value = (key: string) => lines.find((line) => `${line} `.startsWith(`${key} `))?.slice(key.length + 1)
    if (value('bare') !== undefined) return []
    // If the Git folder is outside the working tree, as a submodule's is, Git lists the Git folder as the path.
    const listed = resolve(value('worktree')!)
    const path = listed === gitDir ? git.folder : listed
    const [oid = '', branch] = [value('HEAD'), value('branch')]
    return [
      {
        path,
        oid: /^0*$/.test(oid) ? null : oid,
        branch: branch ? shortRef(branch) : null,
        isMain: at === 0,
        isCurrent: (await realpath(path).catch(() => null)) === git.folder,
        isLocked: value('locked') !== undefined,
        isMissing: at > 0 && (await stat(join(path, '.git')).catch(() => null)) === null,
      },
    ]
  }
  return (await Promise.all(records.map(describe))).flat()
}
