import type { Options } from '../../../shared/model/action'
import { flagOf } from '../../../shared/command/options'
import type { OptionSpec, Preset } from '../../../shared/model/verbs'
import { TextField } from '../../ui/Field'
import { changeForm, type Form } from '../state/store'

function withOption(options: Options, specs: OptionSpec[], changed: OptionSpec, value: string | boolean): Options {
  const isReplaced = (name: string) =>
    name === changed.name ||
    (value && changed.group && specs.some((spec) => spec.name === name && spec.group === changed.group))
  const kept = Object.fromEntries(Object.entries(options).filter(([name]) => !isReplaced(name)))
  const setting = changed.onByDefault ? (value ? undefined : false) : value || undefined
  return setting === undefined ? kept : { ...kept, [changed.name]: setting }
}

function Option({
  spec,
  value,
  onChange,
}: {
  spec: OptionSpec
  value: Options[string] | undefined
  onChange: (value: string | boolean) => void
}) {
  const text = typeof value === 'string' ? value : ''
  if (!spec.value) {
    return (
      <label className="option-row">
        <input
          type="checkbox"
          checked={Boolean(value ?? spec.onByDefault)}
          onChange={({ target }) => onChange(target.checked)}
        />
        <code>{flagOf(spec)}</code>
        <span className="muted truncate" title={spec.help}>
          {spec.help}
        </span>
      </label>
    )
  }
  return (
    <label className="option-row with-value" title={spec.help}>
      <code>{flagOf(spec)}</code>
      {spec.choices ? (
        <select className="input" value={text} onChange={({ target }) => onChange(target.value)}>
          <option value="">{spec.help}…</option>
          {spec.choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input
          className="input"
          placeholder={spec.help}
          value={text}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </label>
  )
}

export function OptionsForm({ preset, form }: { preset: Preset; form: Form }) {
  // Options that need typing come first, where they are not scrolled out of sight.
  const specs = preset.form.toSorted(
    (a, b) => Number(Boolean(b.value && !b.choices)) - Number(Boolean(a.value && !a.choices)),
  )
  return (
    <div className="options-form" role="group" aria-label="Options">
      {preset.operand && (
        <TextField
          label={preset.operand.label}
          placeholder={preset.operand.placeholder}
          value={form.operand}
          onChange={(operand) => changeForm({ operand })}
        />
      )}
      {specs.map((spec) => (
        <Option
          key={spec.name}
          spec={spec}
          value={form.options[spec.name]}
          onChange={(value) => changeForm({ options: withOption(form.options, specs, spec, value) })}
        />
      ))}
    </div>
  )
}
