// What every edit of history checks before it plans anything.
import { shortOid } from '../../../../shared/model/entry'
import { visible } from '../../../../shared/util/bytes'
import { NeedsGitError } from '../../../../shared/util/problem'
import type { GraphCommit } from '../../../git/history/graph'
import { Refused } from '../../../plan/refusal'
import type { Request } from '../../../plan/verb'

export async function requireEditable({ state }: Pick<Request, 'state'>): Promise<void> {
  if ((await state.constants.backend()) !== 'git') throw new NeedsGitError('Editing history needs Git.')
  const { operation } = state.gitFolder
  if (operation) throw new Refused('rejected', `The ${operation} is still in progress.`, 'Finish or abort it first.')
  if (state.changed.some(({ conflict }) => conflict))
    throw new Refused('rejected', 'Some files are still in conflict.', 'Resolve each conflict first.')
  if (!state.branch.commit) throw new Refused('rejected', 'This branch has no commits yet.')
}

export function requireMessage(message: string): void {
  if (message.trim() === '') throw new Refused('incomplete', 'A commit needs a message.')
  if (message.includes('\0')) throw new Refused('invalid', 'A commit message cannot hold a NUL byte.')
}

export const describeCommit = ({ oid, subject }: Pick<GraphCommit, 'oid' | 'subject'>): string =>
  `${shortOid(oid)} "${visible(subject)}"`
