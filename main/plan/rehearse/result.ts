import { visible } from '../../../shared/util/bytes'
import { countOf, listOf } from '../../../shared/util/wording'
import type { RefMove, RefReport } from '../../git/scratch/ref-report'
import { renameIn } from './moves'
import { shortRef } from '../../../shared/model/ref-names'

function describeBranch({ name, gained = 0, lost = 0 }: RefMove): string {
  const branch = visible(shortRef(name))
  if (gained > 0 && lost > 0) return `${branch} has ${countOf(gained, 'commit')} in place of ${lost}.`
  return `${branch} ${gained > 0 ? 'gained' : 'went back by'} ${countOf(gained || lost, 'commit')}.`
}

/** What a run has done besides changing files, in a few sentences, for a user who has not seen its plan. */
export function describeResult(report: RefReport): string {
  if (renameIn(report)) return ''
  const { head, refs, stashes, operation } = report
  const deleted = refs.filter(({ to }) => to === null).map(({ name }) => visible(shortRef(name)))
  const place = head.to.startsWith('refs/') ? visible(shortRef(head.to)) : 'a detached HEAD'
  return [
    head.from !== head.to && !operation.to && `You are on ${place}.`,
    ...refs.filter(({ name, gained, lost }) => name === head.to && (gained || lost)).map(describeBranch),
    deleted.length > 0 && `Deleted ${listOf(deleted)}.`,
    stashes.to.length < stashes.from.length && 'The stash is off the list.',
    operation.to ? `The ${operation.to} is in progress.` : operation.from && `The ${operation.from} has ended.`,
  ]
    .filter(Boolean)
    .join(' ')
}
