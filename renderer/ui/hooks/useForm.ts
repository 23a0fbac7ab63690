import { useState } from 'react'

/** A form's values, and for each of them the props that tie a field to it. */
export function useForm<Values extends object>(initial: Values) {
  const [values, setValues] = useState(initial)
  const field = <Key extends keyof Values>(key: Key) => ({
    value: values[key],
    onChange: (value: Values[Key]) => setValues((before) => ({ ...before, [key]: value })),
  })
  return [values, field] as const
}
