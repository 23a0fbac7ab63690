import { ToggleGroup } from 'radix-ui'

interface Props<Value extends string> {
  label: string
  value: Value
  choices: Record<Value, string>
  onChange: (value: Value) => void
}

export function Segmented<Value extends string>({ label, value, choices, onChange }: Props<Value>) {
  return (
    <ToggleGroup.Root
      type="single"
      className="segmented"
      aria-label={label}
      value={value}
      onValueChange={(chosen) => chosen && onChange(chosen as Value)}
    >
      {Object.entries<string>(choices).map(([choice, text]) => (
        <ToggleGroup.Item key={choice} value={choice}>
          {text}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  )
}
