import { useId, useMemo } from 'react'
import { allRefs } from '../../../../shared/features/refs/listing'
import { bestMatches } from '../../../../shared/features/refs/search'
import { TextField, type LabelledValue } from '../../../ui/Field'
import { useListing } from '../queries'

const MAX_SUGGESTIONS = 30

/** Takes any revision, and suggests the refs that match what has been typed. */
export function RevisionField(props: LabelledValue<string> & { placeholder?: string }) {
  const id = useId()
  const listing = useListing((listing) => listing)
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
