import { X } from 'lucide-react'
import { displayPath } from '../../../../shared/util/bytes'
import type { UnmatchedName } from '../../../../shared/model/listing'
import { countOf, formatNumber } from '../../../../shared/util/wording'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { CheckField } from '../../../ui/Field'
import { PathLabel } from '../../../ui/PathLabel'
import { useChanges } from '../store'
import { useAdvice } from '../queries'
import { clearNames, replaceName } from './names'

const MAX_CHIPS = 4
const MAX_UNMATCHED = 3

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

/** The picked names, newest first, and those that name nothing. */
export function NameDetails() {
  const names = useChanges((state) => state.names)
  const onlyPicked = useChanges((state) => state.onlyPicked)
  const { unmatched } = useAdvice()
  if (names.length === 0) return <p className="chips muted">A name is never read as a pattern. Enter adds it.</p>
  const removeUnmatched = () => {
    const gone = new Set(unmatched.map(({ name }) => name))
    useChanges.setState({ names: names.filter((name) => !gone.has(name)) })
  }

  return (
    <>
      <div className="toolbar names-bar">
        <ul className="chips" aria-label="Names">
          {names
            .slice(-MAX_CHIPS)
            .toReversed()
            .map((name) => (
              <li key={name} className={unmatched.some((each) => each.name === name) ? 'chip unmatched' : 'chip'}>
                <PathLabel path={name} />
                <Button
                  small
                  icon={X}
                  tabIndex={-1}
                  label={`Unpick ${displayPath(name)}`}
                  onClick={() => replaceName(name)}
                />
              </li>
            ))}
        </ul>
        <CheckField
          label="Only these"
          value={onlyPicked}
          onChange={(onlyPicked) => useChanges.setState({ onlyPicked })}
        />
        <Button small look="quiet" onClick={clearNames}>
          Clear {formatNumber(names.length)}
        </Button>
      </div>
      {unmatched.slice(0, MAX_UNMATCHED).map((each) => (
        <Unmatched key={each.name} {...each} />
      ))}
      {unmatched.length > MAX_UNMATCHED && (
        <Callout
          level="error"
          actions={
            <Button small onClick={removeUnmatched}>
              Remove all unmatched
            </Button>
          }
        >
          No file has {countOf(unmatched.length - MAX_UNMATCHED, 'more name')} either.
        </Callout>
      )}
    </>
  )
}
