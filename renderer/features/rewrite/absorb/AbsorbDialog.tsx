import { useState } from 'react'
import type { AbsorbListing, StagedHunk } from '../../../../shared/features/rewrite/absorb'
import { actionOf, type Action, type Selection } from '../../../../shared/model/action'
import { describeProblem } from '../../../../shared/util/problem'
import { countOf } from '../../../../shared/util/wording'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { RevisionField } from '../../history/parts'
import { HunkRow } from './HunkRow'
import './absorb.css'

const HUNKS_PER_PAGE = 100

const listingQuery = callQuery('absorbListing', { oneAtATime: true })

type Choices = Record<string, string | null>

/** Without those whose hunk or commit is gone, as after another base was typed. */
function stillValid(choices: Choices, { commits, hunks }: AbsorbListing): Choices {
  const isKnown = (id: string, target: string | null) =>
    hunks.some((hunk) => hunk.id === id) && (target === null || commits.some(({ oid }) => oid === target))
  return Object.fromEntries(Object.entries(choices).filter(([id, target]) => isKnown(id, target)))
}

function summarize(targets: (string | null)[]): string {
  const moving = targets.filter((target) => target !== null)
  const staying = targets.length - moving.length
  if (moving.length === 0) return 'No hunk has a target. Choose a commit for those that should move.'
  const goes = `${countOf(moving.length, 'hunk goes', 'hunks go')} into ${countOf(new Set(moving).size, 'commit')}.`
  return staying > 0 ? `${goes} ${countOf(staying, 'stays', 'stay')} staged.` : goes
}

export function AbsorbDialog({ selection }: { selection: Selection }) {
  const [typedBase, setBase] = useState('')
  const [choices, setChoices] = useState<Choices>({})
  const [shown, setShown] = useState(HUNKS_PER_PAGE)
  const base = typedBase.trim() || null
  const { data: listing, problem, args } = useQuery(listingQuery, [selection, base])
  const { hunks = [], commits = [] } = listing ?? {}
  const chosen = listing ? stillValid(choices, listing) : {}
  const targetOf = ({ id, target }: StagedHunk) => (id in chosen ? chosen[id]! : target)
  // The action names every target, so that what runs is what the list shows, whatever has changed meanwhile.
  const targets = Object.fromEntries(hunks.map((hunk) => [hunk.id, targetOf(hunk)]))
  const action: Action = { ...actionOf('absorb', base ? { base } : {}), selection, targets }
  const canRun = args?.[1] === base && hunks.some(targetOf)
  return (
    <ActionDialog wide title="Absorb the staged changes" confirm="Absorb" action={canRun ? action : null}>
      <label className="option-row with-value">
        Base
        <RevisionField placeholder="None: only unpushed commits are changed" value={typedBase} onChange={setBase} />
      </label>
      {problem && <Callout level="error">{describeProblem(problem)}</Callout>}
      <p role="status">{listing ? summarize(Object.values(targets)) : !problem && 'Looking for the commits…'}</p>
      {hunks.length > 0 && (
        <ul className="absorb-hunks" aria-label="Hunks">
          {hunks.slice(0, shown).map((hunk) => (
            <HunkRow
              key={hunk.id}
              {...{ hunk, commits }}
              target={targetOf(hunk)}
              onChange={(target) => setChoices({ ...choices, [hunk.id]: target })}
            />
          ))}
          {hunks.length > shown && (
            <li>
              <Button small onClick={() => setShown(shown + HUNKS_PER_PAGE)}>
                Show more of the other {hunks.length - shown}
              </Button>
            </li>
          )}
        </ul>
      )}
    </ActionDialog>
  )
}
