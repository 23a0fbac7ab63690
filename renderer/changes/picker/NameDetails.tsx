import { X } from 'lucide-react'
import { displayPath, visible } from '../../../shared/bytes'
import type { UnmatchedName } from '../../../shared/listing'
import { joinField } from '../../../shared/pathspec/field'
import { countOf } from '../../../shared/wording'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { setPattern, useChanges } from '../store'
import { clearNames, replaceName } from './names'

const MOST_CHIPS = 4
const MOST_UNMATCHED = 3
const LONGEST_OFFER = 6

function Unmatched({ name, nearest }: UnmatchedName) {
  const actions = (
    <>
      {nearest !== null && (
        <Button small onClick={() => replaceName(name, nearest)}>
          Use that
        </Button>
      )}
      <Button small icon={X} label={`Remove ${displayPath(name)}`} onClick={() => replaceName(name)} />
    </>
  )
  return (
    <Callout level="error" actions={actions}>
      No file is named <code>{displayPath(name)}</code>.{' '}
      {nearest !== null && (
        <>
          The nearest is <code>{displayPath(nearest)}</code>.
        </>
      )}
    </Callout>
  )
}

/** The picked names, those that name nothing, and a shorter way to say the same. */
export function NameDetails() {
  const names = useChanges((state) => state.names)
  const onlyPicked = useChanges((state) => state.onlyPicked)
  const unmatched = useChanges((state) => state.advice.unmatched)
  const shortest = useChanges((state) => state.shortest)
  if (names.length === 0) return null
  const removeUnmatched = () => {
    const gone = new Set(unmatched.map(({ name }) => name))
    useChanges.setState({ names: names.filter((name) => !gone.has(name)) })
  }

  return (
    <>
      <ul className="chips" aria-label="Names">
        {names.slice(-MOST_CHIPS).map((name) => (
          <li key={name} className={unmatched.some((each) => each.name === name) ? 'chip unmatched' : 'chip'}>
            <code className="truncate">{displayPath(name)}</code>
            <Button small icon={X} label={`Unpick ${displayPath(name)}`} onClick={() => replaceName(name)} />
          </li>
        ))}
        {names.length > MOST_CHIPS && <li className="muted">and {countOf(names.length - MOST_CHIPS, 'other')}</li>}
      </ul>
      <div className="toolbar names-bar">
        <label className="check">
          <input
            type="checkbox"
            checked={onlyPicked}
            onChange={({ target }) => useChanges.setState({ onlyPicked: target.checked })}
          />
          Show only these
        </label>
        <span className="spacer" />
        <Button small look="quiet" onClick={clearNames}>
          Clear {countOf(names.length, 'name')}
        </Button>
      </div>
      {unmatched.slice(0, MOST_UNMATCHED).map((each) => (
        <Unmatched key={each.name} {...each} />
      ))}
      {unmatched.length > MOST_UNMATCHED && (
        <Callout
          level="error"
          actions={
            <Button small onClick={removeUnmatched}>
              Remove all unmatched
            </Button>
          }
        >
          No file has {countOf(unmatched.length - MOST_UNMATCHED, 'more name')} either.
        </Callout>
      )}
      {shortest && (
        <Callout
          level="note"
          actions={
            <Button small onClick={() => setPattern(joinField(shortest))}>
              Use this pattern
            </Button>
          }
        >
          Exactly the same files: <code>{visible(joinField(shortest.slice(0, LONGEST_OFFER)))}</code>
          {shortest.length > LONGEST_OFFER && ` and ${shortest.length - LONGEST_OFFER} more`}
        </Callout>
      )}
    </>
  )
}
