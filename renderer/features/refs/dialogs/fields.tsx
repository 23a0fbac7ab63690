import { useId, useMemo } from 'react'
import { allRefs } from '../../../../shared/features/refs/listing'
import { bestMatches } from '../../../../shared/features/refs/search'
import { TextField } from '../../../ui/Field'
import { useRefs } from '../store'

const MAX_SUGGESTIONS = 30

interface Props<Value> {
  label: string
  value: Value
  onChange: (value: Value) => void
}

/** Takes any revision, and suggests the refs that match what has been typed. */
export function RevisionField(props: Props<string> & { placeholder?: string }) {
  const id = useId()
  const listing = useRefs((state) => state.listing)
  const suggestions = useMemo(
    () => bestMatches(allRefs(listing), props.value, ({ name }) => name, MAX_SUGGESTIONS),
    [listing, props.value],
  )
  return (
    <>
      <TextField placeholder="A branch, a tag or a commit" {...props} list={id} />
      <datalist id={id}>
        {suggestions.map(({ revision }) => revision !== props.value && <option key={revision} value={revision} />)}
      </datalist>
    </>
  )
}

export function MessageField({ label, value, onChange, placeholder }: Props<string> & { placeholder: string }) {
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

/** One of a few ways, each with a title and what it means. */
export function Ways<Way extends string>({
  label,
  value,
  onChange,
  ways,
}: Props<Way> & { ways: Record<Way, [string, string]> }) {
  const name = useId()
  return (
    <div className="ways" role="radiogroup" aria-label={label}>
      {Object.entries<[string, string]>(ways).map(([way, [title, meaning]]) => (
        <label key={way}>
          <input type="radio" name={name} checked={way === value} onChange={() => onChange(way as Way)} />
          <strong>{title}</strong> <span className="muted">{meaning}</span>
        </label>
      ))}
    </div>
  )
}
