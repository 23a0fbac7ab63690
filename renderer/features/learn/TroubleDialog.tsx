import './learn.css'
import { useState } from 'react'
import { TROUBLES, type TroubleId } from '../../../shared/features/learn/troubles'
import type { Offer } from '../../../shared/model/plan'
import { Offers } from '../../actions/bar/Offers'
import { showPlanOf } from '../../actions/state/store'
import { closeDialog } from '../../data/dialog'
import { callQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { Dialog } from '../../ui/Dialog'
import { TextField } from '../../ui/Field'
import { useDebounced } from '../../ui/hooks/stable'
import { Loading, ProblemState } from '../../ui/Loading'
import { WithTerms } from '../../ui/Terms'

const TYPING_MS = 150

const remedyQuery = callQuery('remedy')

function showPlan({ action }: Offer): Promise<void> {
  closeDialog()
  return Promise.resolve(showPlanOf(action))
}

/** Explains a trouble as it is in this repository. Each option opens its plan, and runs nothing. */
export function TroubleDialog({ id }: { id: TroubleId }) {
  const { title, asks } = TROUBLES[id]
  const [given, setGiven] = useState('')
  const { data, args, problem } = useQuery(remedyQuery, [id, useDebounced(given, TYPING_MS)])
  const offers = args?.[1] === given ? (data?.offers ?? []) : []
  const confirm = {
    label: offers.length > 1 ? 'Show the first plan' : 'Show the plan',
    disabled: offers.length === 0,
    onConfirm: () => void showPlan(offers[0]!),
  }
  return (
    <Dialog wide title={`I want to ${title}`} confirm={confirm} onClose={closeDialog}>
      <div className="trouble">
        {asks && <TextField label={asks} spellCheck={false} value={given} onChange={setGiven} />}
        {problem ? <ProblemState problem={problem} /> : !data && <Loading>Looking at the repository…</Loading>}
        {data?.findings.map((text) => (
          <p key={text} className="selectable">
            <WithTerms text={text} />
          </p>
        ))}
        <Offers offers={offers} take={showPlan} />
      </div>
    </Dialog>
  )
}
