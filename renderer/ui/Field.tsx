import type { ComponentProps } from 'react'

interface FieldProps<Value> extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  label: string
  value: Value
  onChange: (value: Value) => void
}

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
