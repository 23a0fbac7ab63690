import { actionOf } from '../../../shared/model/action'
import { api } from '../../data/bridge'
import { perform } from '../../actions/state/perform'
import { Button } from '../../ui/Button'
import { useAnswer } from '../../data/query/useQuery'
import { attempt, useApp } from '../../data/app'

const ask = () => api.accelerators()

function showPlan(name: string): void {
  useApp.setState({ isSettingsOpen: false })
  attempt(perform({ ...actionOf('accelerate', {}), operand: name }))
}

/** Each opens as a plan, so the config changes only after Run. */
export function Accelerators() {
  const { value: accelerators = [] } = useAnswer(ask)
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
