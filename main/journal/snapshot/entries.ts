import { joinNul } from '../../fs/buffers'
import { activeBackend } from '../../git/backend'
import type { Git } from '../../git/git'
import { writeIntentsToAdd } from '../../git/index-file/intent-to-add'
import { refreshIndex, setIndexFlag, writeIndexRecords } from '../../git/index-file/update-index'
import { readOidBytes } from '../../git/objects/object-format'
import type { ItemOf } from '../items'

export async function restoreEntries(git: Git, items: ItemOf<'entry'>[]): Promise<void> {
  if (items.length === 0) return
  const entries = items.flatMap(({ name, value }) => value.map((entry) => ({ ...entry, path: name })))
  const oidLength = entries[0]?.oid.length ?? 2 * (await readOidBytes(git))
  const removals = items.map(({ name }) => ({ path: name, mode: '0', oid: '0'.repeat(oidLength) }))
  await writeIndexRecords(git, [...removals, ...entries.filter(({ intentToAdd }) => !intentToAdd)])
  await writeIntentsToAdd(
    git,
    entries.filter(({ intentToAdd }) => intentToAdd),
  )

  const pathsWith = (flag: 'skipWorktree' | 'assumeUnchanged') =>
    joinNul(entries.filter((entry) => entry[flag]).map(({ path }) => path))
  const skipped = pathsWith('skipWorktree')
  // The config is restored later. While it says sparse, Git clears skip-worktree for any file that is on disk.
  const settings = skipped.length > 0 && activeBackend() === 'git' ? ['-c', 'core.sparseCheckout=false'] : []
  await setIndexFlag(git, '--skip-worktree', skipped, settings)
  await setIndexFlag(git, '--assume-unchanged', pathsWith('assumeUnchanged'), settings)
  // Entries written this way have no timestamps, and every later status would have to read their files.
  await refreshIndex(git, settings)
}
