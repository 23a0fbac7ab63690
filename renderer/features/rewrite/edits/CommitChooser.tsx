import { useCallback } from 'react'
import { flushSync } from 'react-dom'
import { bestMatches } from '../../../../shared/features/refs/search'
import type { Action } from '../../../../shared/model/action'
import { shortOid } from '../../../../shared/model/entry'
import { visible, type Bytes } from '../../../../shared/util/bytes'
import { formatAge } from '../../../../shared/util/time'
import { SearchDialog } from '../../../actions/menus/SearchDialog'
import { SearchList } from '../../../actions/menus/SearchList'
import { closeDialog } from '../../../data/dialog'
import { attempt } from '../../../data/notices'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'
import type { CommitRef } from '../../history/commit-ref'
import type { TargetCommit } from '../../../../shared/features/history/commits'

const MAX_SHOWN = 50

export const targetsQuery = callQuery('targetCommits')

interface Props {
  title: string
  /** The commits that changed these files are marked. With null, the staged files. */
  paths: Bytes[] | null
  /** The command bar shows it for the commit that is highlighted. */
  actionFor?: (commit: CommitRef) => Action
  onChoose: (commit: CommitRef) => unknown
}

/** Picks one of the current branch's commits. */
export function CommitChooser({ title, paths, actionFor, onChoose }: Props) {
  const { data: commits, problem } = useQuery(targetsQuery, [paths])
  const find = useCallback(
    (query: string) => {
      const all = commits ?? []
      const found = query.trim()
        ? bestMatches(all, query, ({ subject, oid }) => `${subject} ${shortOid(oid)}`, MAX_SHOWN)
        : all.slice(0, MAX_SHOWN)
      return found.map((commit) => ({ ...commit, key: commit.oid, group: title, action: actionFor?.(commit) }))
    },
    [commits, title, actionFor],
  )
  const choose = (commit: CommitRef) => {
    flushSync(closeDialog)
    attempt(Promise.resolve(onChoose(commit)))
  }
  return (
    <SearchDialog label={title} onClose={closeDialog}>
      <SearchList<TargetCommit & { key: string }>
        label="Commit"
        placeholder={problem?.message ?? 'Search this branch by subject or id'}
        find={find}
        fetching={{ onQuery: () => undefined, isPending: !commits && !problem, isFetched: () => true }}
        onChoose={choose}
      >
        {({ oid, subject, time, hasSameFiles }) => (
          <>
            <code className="muted">{shortOid(oid)}</code>
            <span className="truncate">{visible(subject)}</span>
            {hasSameFiles && <span className="badge">same files</span>}
            <time className="muted">{formatAge(time)}</time>
          </>
        )}
      </SearchList>
    </SearchDialog>
  )
}
