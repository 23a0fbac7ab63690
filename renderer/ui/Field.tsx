import { useId, type ComponentProps } from 'react'

export interface LabelledValue<Value> {
  label: string
  value: Value
  onChange: (value: Value) => void
}

type FieldProps<Value> = LabelledValue<Value> & Omit<ComponentProps<'input'>, 'value' | 'onChange'>

export function TextField({ label, onChange, ...rest }: FieldProps<string>) {
  return (
    <label className="option-row with-value">
      {label}
      <input className="input" {...rest} onChange={({ target }) => onChange(target.value)} />
    </label>
  )
}

export function CheckField({ label, value, onChange, ...rest }: FieldProps<boolean>) {
  return (
    <label className="check">
      <input type="checkbox" checked={value} {...rest} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  )
}

export function MessageField({ label, value, onChange, placeholder }: LabelledValue<string> & { placeholder: string }) {
  return (
    <label className="option-row with-value">
      {label}
      <textarea
        className="input message-field"
        aria-label={label}
        {...{ value, placeholder }}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  )
}

/** Radio buttons, each with a title and what it means. */
export function RadioField<Choice extends string>({
  label,
  value,
  onChange,
  choices,
}: LabelledValue<Choice> & { choices: Record<Choice, [string, string]> }) {
  const name = useId()
  return (
    <div className="ways" role="radiogroup" aria-label={label}>
      {Object.entries<[string, string]>(choices).map(([choice, [title, meaning]]) => (
        <label key={choice}>
          <input type="radio" name={name} checked={choice === value} onChange={() => onChange(choice as Choice)} />
          <strong>{title}</strong> <span className="muted">{meaning}</span>
        </label>
      ))}
    </div>
  )
}
