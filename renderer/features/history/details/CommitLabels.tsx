import { useState } from 'react'
import type { CommitFacts } from '../../../../shared/features/history/commits'
import { ContextMenu } from '../../../actions/menus/Menu'
import { choicesForLabel, openLabel, refUnder } from '../commits/label-actions'
import { Labels } from '../commits/Labels'

const MAX_LABELS = 20

/** They act as in the graph, which has room for only a few. */
export function CommitLabels({ commit, isUnlisted }: { commit: CommitFacts; isUnlisted?: boolean }) {
  const [clicked, setClicked] = useState<string | null>(null)
  return (
    <ContextMenu groups={() => (clicked ? choicesForLabel(clicked) : [])}>
      <p
        className="commit-labels"
        onContextMenu={(event) => (refUnder(event) ? setClicked(refUnder(event)) : event.preventDefault())}
        onDoubleClick={(event) => openLabel(refUnder(event))}
      >
        {isUnlisted && <span className="badge">Not in this list</span>}
        <Labels commit={commit} max={MAX_LABELS} />
      </p>
    </ContextMenu>
  )
}
