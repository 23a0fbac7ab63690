import { visible } from '../../../../shared/util/bytes'
import type { LabelledValue } from '../../../ui/Field'

export function RemoteField({ names, value, onChange }: Omit<LabelledValue<string>, 'label'> & { names: string[] }) {
  return (
    <label className="option-row with-value">
      Remote
      <select className="input" value={value} onChange={({ target }) => onChange(target.value)}>
        {names.map((name) => (
          <option key={name} value={name}>
            {visible(name)}
          </option>
        ))}
      </select>
    </label>
  )
}
