import { api } from '../../data/bridge'
import { notify } from '../../data/notices'
import type { CommitRef } from './commit-ref'

export async function copy(text: string, what: string): Promise<void> {
  await api.copy(text)
  notify('note', { message: `The ${what} is on the clipboard.` })
}

export const copyIds = (commits: Pick<CommitRef, 'oid'>[]): Promise<void> =>
  copy(commits.map(({ oid }) => oid).join('\n'), commits.length > 1 ? 'list of ids' : 'id')
