import { actionOf } from '../../../shared/model/action'
import { perform } from '../../actions/state/perform'
import { Button } from '../../ui/Button'
import { useQuery } from '../../data/query/useQuery'
import { attempt } from '../../data/notices'
import { callQuery } from '../../data/query/query'
import { closeDialog } from '../../data/dialog'

const acceleratorsQuery = callQuery('accelerators', { scope: 'repository' })

function showPlan(name: string): void {
  closeDialog()
  attempt(perform({ ...actionOf('accelerate', {}), operand: name }))
}

/** Each opens as a plan, so the config changes only after Run. */
export function Accelerators() {
  const { data: accelerators = [] } = useQuery(acceleratorsQuery, [])
  if (accelerators.length === 0) return null
  return (
    <>
      <h3>Make Git quicker in this repository</h3>
      {accelerators.map(({ name, label, help, isOn, obstacle }) => (
        <div key={name} className="field-row" role="group" aria-label={label}>
          <span>
            {label}
            <small className="muted accelerator-help">{help}</small>
          </span>
          {isOn || obstacle ? (
            <span className="muted accelerator-state">{isOn ? 'On' : obstacle}</span>
          ) : (
            <Button onClick={() => showPlan(name)}>Turn on…</Button>
          )}
        </div>
      ))}
    </>
  )
}
