import { Hourglass, ListFilter, UserRound, X } from 'lucide-react'
import { useState } from 'react'
import {
  NO_OWNER,
  ORDERS,
  SOURCE_FILTERS,
  STATUS_FILTERS,
  VERDICT_FILTERS,
  isWaitingForMe,
  partsIn,
  type Findings,
} from '../../../../shared/features/review/triage/filter'
import type { InboxView } from '../../../../shared/features/review/views'
import { visible } from '../../../../shared/util/bytes'
import { memoizeLast } from '../../../data/memoize'
import { useRepositorySettings } from '../../../data/settings'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { CheckField } from '../../../ui/Field'
import { Popover } from '../../../ui/Popover'
import { useInbox } from '../queries'
import { changeFilter, changeInboxSettings, chooseOwner } from './filtering'
import { currentFilter, currentFindings, useTriaged } from './listed'
import './triage.css'

const MAX_OWNER_BUTTONS = 3

const countWaiting = memoizeLast(
  (inbox: InboxView | undefined, findings: Findings) =>
    inbox?.series.filter((series) => partsIn(series).some((part) => isWaitingForMe(part, findings))).length ?? 0,
)

interface ChoiceProps<Value> {
  label: string
  value: Value | null
  choices: Record<Value & string, string>
  onChange: (value: Value | null) => void
  /** The text for null, if that can be chosen. */
  none?: string
}

function Choice<Value extends string>({ label, value, choices, onChange, none }: ChoiceProps<Value>) {
  return (
    <label className="option-row with-value">
      {label}
      <select
        className="input"
        value={value ?? ''}
        onChange={({ target }) => onChange((target.value as Value) || null)}
      >
        {none && <option value="">{none}</option>}
        {Object.entries<string>(choices).map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </label>
  )
}

function FilterForm() {
  const { verdict, status, source, hidesDone } = useTriaged(currentFilter)
  const { inboxOrder } = useRepositorySettings()
  const { owner = null, owners = [], ownersProblems = [] } = useInbox() ?? {}
  const ownerChoices = Object.fromEntries(owners.map(({ name, count }) => [name, `${visible(name)} (${count})`]))
  return (
    <div className="triage-form">
      <Choice
        label="Verdict"
        none="Any"
        value={verdict}
        choices={VERDICT_FILTERS}
        onChange={(verdict) => changeFilter({ verdict })}
      />
      <Choice
        label="Status"
        none="Any"
        value={status}
        choices={STATUS_FILTERS}
        onChange={(status) => changeFilter({ status })}
      />
      <Choice
        label="Source"
        none="Any"
        value={source}
        choices={SOURCE_FILTERS}
        onChange={(source) => changeFilter({ source })}
      />
      {owners.length > 0 && (
        <Choice label="Code owner" none="Anyone" value={owner} choices={ownerChoices} onChange={chooseOwner} />
      )}
      <Choice
        label="Order"
        value={inboxOrder}
        choices={ORDERS}
        onChange={(order) => changeInboxSettings({ inboxOrder: order! })}
      />
      <CheckField
        label="Hide what is done"
        title="Accepted, rejected, already applied or superseded"
        value={hidesDone}
        onChange={(hidesDone) => changeFilter({ hidesDone })}
      />
      {ownersProblems.length > 0 && (
        <Callout level="warning">
          <p>Not used:</p>
          {ownersProblems.map((problem) => (
            <p key={problem}>{visible(problem)}</p>
          ))}
        </Callout>
      )}
    </div>
  )
}

export function FilterBar() {
  const { search, isWaiting } = useTriaged(currentFilter)
  const inbox = useInbox()
  const waiting = useTriaged(() => countWaiting(inbox, currentFindings()))
  const [open, onOpenChange] = useState(false)
  return (
    <div className="toolbar">
      <input
        id="review-search"
        className="input spacer"
        type="search"
        aria-label="Search by author or subject"
        placeholder="Author or subject"
        spellCheck={false}
        value={search}
        onChange={({ target }) => changeFilter({ search: target.value })}
        onKeyDown={({ key }) => (key === 'ArrowDown' || key === 'Enter') && document.getElementById('inbox')?.focus()}
      />
      <Button
        icon={Hourglass}
        className="triage-toggle"
        aria-pressed={isWaiting}
        onClick={() => changeFilter({ isWaiting: !isWaiting })}
      >
        Waiting for me <span className="muted">{waiting}</span>
      </Button>
      <Popover
        label="Filter and sort"
        trigger={<Button icon={ListFilter} label="Filter and sort" />}
        {...{ open, onOpenChange }}
      >
        <FilterForm />
      </Popover>
    </div>
  )
}

/** The owners with the most patches, and the chosen one. */
export function OwnerAreas() {
  const { owner = null, owners = [] } = useInbox() ?? {}
  const shown = owners.filter(({ name }) => name !== NO_OWNER).slice(0, MAX_OWNER_BUTTONS)
  if (owner !== null && !shown.some(({ name }) => name === owner))
    shown.push(owners.find(({ name }) => name === owner) ?? { name: owner, count: 0 })
  return shown.map(({ name, count }) => (
    <Button
      key={name}
      small
      icon={UserRound}
      title="From CODEOWNERS"
      aria-pressed={name === owner}
      onClick={() => chooseOwner(name === owner ? null : name)}
    >
      {visible(name)} <span className="muted">{count}</span>
    </Button>
  ))
}

/** What the closed form hides would otherwise be a mystery. */
export function ActiveFilters() {
  const { verdict, status, source, hidesDone } = useTriaged(currentFilter)
  const active = [
    verdict && ([VERDICT_FILTERS[verdict], { verdict: null }] as const),
    status && ([STATUS_FILTERS[status], { status: null }] as const),
    source && ([SOURCE_FILTERS[source], { source: null }] as const),
    hidesDone && (['Not done', { hidesDone: false }] as const),
  ].flatMap((each) => (each ? [each] : []))
  return active.map(([text, change]) => (
    <Button
      key={text}
      small
      icon={X}
      className="triage-filter"
      aria-label={`Remove the filter ${text}`}
      onClick={() => changeFilter(change)}
    >
      {text}
    </Button>
  ))
}
