import type { Bytes } from '../../../shared/util/bytes'
import type { Entry } from '../../../shared/model/entry'
import { joinNul } from '../../fs/buffers'
import type { Git } from '../git'

export interface IndexRecord extends Entry {
  path: Bytes
  stage?: number
}

/** Puts entries into the index without looking at any file. A record with mode 0 removes every stage of its path. */
export async function writeIndexRecords(git: Git, records: IndexRecord[], settings: string[] = []): Promise<void> {
  const input = joinNul(records.map(({ mode, oid, stage = 0, path }) => `${mode} ${oid} ${stage}\t${path}`))
  await git.output([...settings, 'update-index', '-z', '--index-info'], { input })
}

export type IndexFlag = `--${'' | 'no-'}${'skip-worktree' | 'assume-unchanged'}`

/** Sets or clears a flag on the entries at `paths`, each of which ends with a NUL. */
export async function setIndexFlag(
  git: Git,
  flag: IndexFlag,
  paths: Uint8Array,
  settings: string[] = [],
): Promise<void> {
  if (paths.length > 0) await git.output([...settings, 'update-index', flag, '-z', '--stdin'], { input: paths })
}

/** Records the size and times of the unchanged files, so that a status need not read them. A failure is ignored. */
export async function refreshIndex(git: Git, settings: string[] = []): Promise<void> {
  await git.attempt([...settings, 'update-index', '-q', '--unmerged', '--refresh'])
}
