import { useState } from 'react'
import { actionOf } from '../../../../shared/model/action'
import { reasonFor, type JudgedBranch } from '../../../../shared/features/refs/clean-up'
import { visible } from '../../../../shared/util/bytes'
import { describeProblem } from '../../../../shared/util/problem'
import { countOf } from '../../../../shared/util/wording'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { fetchAction } from '../../remotes/actions'
import { useListing } from '../queries'
import { RevisionField } from './fields'

const cleanUpQuery = callQuery('cleanUp', { oneAtATime: true })

const FETCH_AND_PRUNE = fetchAction({ all: true, prune: true })

/** With the tip, so that a choice does not carry over to commits that the branch gains while the dialog is open. */
const keyOf = ({ name, oid }: JudgedBranch) => `${name} ${oid}`

function BranchRow({
  branch,
  isChosen,
  onChange,
}: {
  branch: JudgedBranch
  isChosen: boolean
  onChange: (isChosen: boolean) => void
}) {
  const { name, merged, goneUpstream, obstacle } = branch
  return (
    <label>
      <input
        type="checkbox"
        checked={isChosen}
        disabled={obstacle !== null}
        onChange={({ target }) => onChange(target.checked)}
      />
      <span className="toolbar">
        <strong className="truncate">{visible(name)}</strong>{' '}
        {goneUpstream && (
          <span className="badge" title={`Its upstream, ${visible(goneUpstream)}, is gone`}>
            gone
          </span>
        )}{' '}
        {!merged.how && <span className="badge warning">not merged</span>}
      </span>{' '}
      <span className="muted">
        {reasonFor(branch)}.{obstacle && ` ${obstacle}.`}
      </span>
    </label>
  )
}

/** Lists the branches that are merged or gone. Those that would lose no work start ticked. */
export function CleanUpDialog() {
  const [target, setTarget] = useState('')
  const [choices, setChoices] = useState<Record<string, boolean>>({})
  const hasRemotes = useListing(({ remotes }) => remotes.length > 0)
  const { data, args, problem } = useQuery(cleanUpQuery, [target.trim()])
  const branches = data?.branches ?? []
  const isChosen = (branch: JudgedBranch) => !branch.obstacle && (choices[keyOf(branch)] ?? branch.merged.how !== null)
  const names = branches.filter(isChosen).map(({ name }) => name)
  const action = names.length > 0 ? { ...actionOf('delete-branches', {}, ...names), operand: args?.[0] } : null
  const targets = visible(data?.targets.join(' or ') ?? '')
  const untickAll = () => setChoices(Object.fromEntries(branches.map((branch) => [keyOf(branch), false])))
  return (
    <ActionDialog
      title="Delete merged and gone branches"
      confirm={action ? `Delete ${countOf(names.length, 'branch', 'branches')}` : 'Delete'}
      action={action}
    >
      <RevisionField label="Merged into" placeholder={targets} value={target} onChange={setTarget} />
      {problem && <Callout level="note">{describeProblem(problem)}</Callout>}
      {!data && !problem && <p className="muted">Comparing the branches…</p>}
      {data && branches.length === 0 && <p>No branch is merged into {targets}, and none has lost its upstream.</p>}
      {branches.length > 0 && (
        <div className="ways clean-up" role="group" aria-label="Branches to delete">
          {branches.map((branch) => (
            <BranchRow
              key={branch.name}
              branch={branch}
              isChosen={isChosen(branch)}
              onChange={(isOn) => setChoices({ ...choices, [keyOf(branch)]: isOn })}
            />
          ))}
        </div>
      )}
      <div className="toolbar">
        {branches.length > 1 && (
          <Button small onClick={action ? untickAll : () => setChoices({})}>
            {action ? 'Untick all' : 'Tick the merged ones'}
          </Button>
        )}
        <span className="spacer" />
        {hasRemotes && (
          <>
            <span className="muted">As of the last fetch.</span>
            <ActionButton small action={FETCH_AND_PRUNE}>
              Fetch and prune
            </ActionButton>
          </>
        )}
      </div>
    </ActionDialog>
  )
}
