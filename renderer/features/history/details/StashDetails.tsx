import { useState, type ReactNode } from 'react'
import type { StashRow } from '../../../../shared/features/history/attached'
import { shortOid } from '../../../../shared/model/entry'
import { visible } from '../../../../shared/util/bytes'
import { formatTime } from '../../../../shared/util/time'
import { Segmented } from '../../../ui/Segmented'
import { showCommit } from '../open'
import { FileChanges } from './FileChanges'

const NO_FILTER: string[] = []

/** A stash is up to three commits, and each has a diff of its own. */
export function StashDetails({ stash, actions, isColumn }: { stash: StashRow; actions: ReactNode; isColumn: boolean }) {
  const [part, setPart] = useState('tracked')
  const [base = null, index, untracked] = stash.parents
  const pair =
    part === 'untracked' ? { from: null, to: untracked! } : { from: base, to: part === 'staged' ? index! : stash.oid }
  const parts: Record<string, string> = {
    tracked: 'Tracked files',
    ...(index && { staged: 'Staged' }),
    ...(untracked && { untracked: 'Untracked' }),
  }
  const info = (
    <div className="commit-info selectable">
      <header>
        {actions}
        <h2>{visible(stash.subject)}</h2>
      </header>
      <dl>
        <dt>Stash</dt>
        <dd className="person">
          <code>{stash.name}</code> <time className="muted">{formatTime(stash.time)}</time>
        </dd>
        <dt>Made on</dt>
        <dd className="ids">
          {base && (
            <button type="button" className="commit-link mono" onClick={() => showCommit(base)}>
              {shortOid(base)}
            </button>
          )}
          {!stash.isJoined && <span className="muted">which is not in this list</span>}
        </dd>
      </dl>
      <div className="toolbar">
        <Segmented label="Part of the stash" value={part} choices={parts} onChange={setPart} />
      </div>
    </div>
  )
  return (
    <section className="pane" aria-label="Stash details">
      <FileChanges {...{ pair, info, isColumn }} elements={NO_FILTER} />
    </section>
  )
}
