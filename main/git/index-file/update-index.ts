import type { Bytes } from '../../../shared/util/bytes'
import type { Entry } from '../../../shared/model/entry'
import { joinNul } from '../../fs/buffers'
import type { Git } from '../git'

export interface IndexRecord extends Entry {
  path: Bytes
  stage?: number
}

/** A record with mode 0 removes every stage of its path. */
export async function writeIndexRecords(git: Git, records: IndexRecord[], settings: string[] = []): Promise<void> {
  const input = joinNul(records.map(({ mode, oid, stage = 0, path }) => `${mode} ${oid} ${stage}\t${path}`))
  await git.output([...settings, 'update-index', '-z', '--index-info'], { input })
}
