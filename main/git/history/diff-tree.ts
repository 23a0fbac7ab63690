import type { CommitPair } from '../../../shared/features/history/files'
import type { Git } from '../git'

/** What to look for besides plain changes, as `diff.renames` sets it. */
export type RenameSearch = 'none' | 'renames' | 'copies'

const OPTIONS: Record<RenameSearch, string> = {
  none: '--no-renames',
  renames: '--find-renames',
  copies: '--find-copies',
}

/** Git's raw format, NUL-separated. */
export async function readChangedFiles(
  git: Git,
  { from, to }: CommitPair,
  search: RenameSearch = 'renames',
): Promise<Uint8Array> {
  const before = from ?? (await git.line(['hash-object', '-t', 'tree', '--stdin']))!
  const compare = (renames: string) =>
    git.output(['diff-tree', '-r', '-z', '--raw', '--ignore-submodules=none', renames, before, to, '--'])
  // Finding renames needs the files' contents, which a partial clone that is offline may lack.
  return compare(OPTIONS[search]).catch(() => compare(OPTIONS.none))
}
