import { useState } from 'react'
import { actionOf, type Action, type Options } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import type { SeriesRow } from '../../../shared/features/review/views'
import { cautionsFor } from '../../../shared/features/review/cautions'
import { DEFAULT_LINK_MASK, OWN_TRAILERS } from '../../../shared/features/review/trailers'
import { countOf } from '../../../shared/util/wording'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { repositoryName } from '../../data/repository-name'
import { shownRoot } from '../../data/app'
import { RevisionField } from '../history/parts'
import { Callout } from '../../ui/Callout'
import { CheckField, TextField } from '../../ui/Field'
import { openDialog } from '../../data/dialog'
import { Segmented } from '../../ui/Segmented'
import { elementsOf } from '../../actions/pathspec/elements'
import { StatusMark, VerdictMark } from './marks'
import { useReview } from './store'
import { selectedSeries, useInbox } from './queries'
import { useChecks } from './checks'

const TARGETS = { here: 'This branch', branch: 'A new branch', worktree: 'A new worktree' }
/** Of a longer series only this many get a checkbox. The rest are applied unless they were rejected. */
const MAX_LISTED = 200
const MAX_DOUBTED = 10
const WAYS = { stop: 'Stop', context: 'Less context', reject: 'Keep the rejects' }

const slugOf = ({ title }: SeriesRow) =>
  title
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 32)
    .replace(/^-|-$/g, '') || 'patches'

function ApplyDialog({ all, only }: { all: SeriesRow[]; only?: string[] }) {
  const series = all[0]!
  const { reviews, pattern, base: chosenBase } = useReview()
  const { results, baseLabels } = useChecks((checks) => checks)
  const inbox = useInbox()
  const undamaged = all.flatMap(({ patches }) => patches).filter(({ damage }) => !damage)
  const [keys, setKeys] = useState(() =>
    undamaged.map(({ key }) => key).filter((key) => (only ? only.includes(key) : reviews[key]?.verdict !== 'rejected')),
  )
  const [target, setTarget] = useState<keyof typeof TARGETS>('here')
  const [branch, setBranch] = useState(`review/${slugOf(series)}`)
  const [worktree, setWorktree] = useState(`../${repositoryName(shownRoot() ?? '')}-${slugOf(series)}`)
  const [base, setBase] = useState(
    chosenBase || (baseLabels[series.id]?.startsWith('its base-commit') ? series.base! : ''),
  )
  const [flags, setFlags] = useState<Options>({ collected: true })
  const [isFiltered, setFiltered] = useState(false)
  const [vouchedFor, setVouchedFor] = useState<string[]>([])
  const [linkMask, setLinkMask] = useState('')
  const [way, setWay] = useState<keyof typeof WAYS>('stop')

  const chosen = undamaged.filter(({ key }) => keys.includes(key))
  const collected = chosen.reduce((sum, patch) => sum + patch.collected, 0)
  const doubted = [...new Set(chosen.flatMap((patch) => patch.doubted))].slice(0, MAX_DOUBTED)
  const brackets = chosen.find((patch) => patch.brackets)?.brackets
  const cautions = all.flatMap((each) => {
    const newest = inbox?.series.find(({ topic, isNewest }) => topic === each.topic && isNewest) ?? each
    const own = each.patches.filter((patch) => chosen.includes(patch))
    return own.length > 0 ? cautionsFor(each, own, newest.version) : []
  })
  const unfit = chosen.flatMap(({ key }) => (results[key]?.reason === undefined ? [] : results[key]))
  const context = Math.min(...unfit.map(({ fitsWithContext }) => fitsWithContext ?? Infinity))
  const ways = context < Infinity ? WAYS : { stop: WAYS.stop, reject: WAYS.reject }
  const shownWay = unfit.length > 0 && way in ways ? way : 'stop'
  const fitting: Options = shownWay === 'context' ? { context: String(context) } : { reject: shownWay === 'reject' }
  const link = flags.link && linkMask.trim() !== '' && { 'link-mask': linkMask.trim() }
  const place = target === 'here' ? {} : { branch, ...(base && { base }), ...(target === 'worktree' && { worktree }) }
  const action: Action = {
    ...actionOf('apply-series', { ...flags, ...link, ...fitting, ...place }),
    operands: chosen.map(({ key }) => key),
    vouchedFor,
    selection: { kind: 'pattern', elements: isFiltered ? elementsOf(pattern) : [] },
  }
  const isReady = keys.length > 0 && (target === 'here' || branch !== '') && (target !== 'worktree' || worktree !== '')
  const flag = (name: string, label: string) => (
    <CheckField
      key={name}
      label={label}
      value={flags[name] === true}
      onChange={(value) => setFlags({ ...flags, [name]: value })}
    />
  )

  return (
    <ActionDialog
      title={`Apply ${countOf(keys.length, 'patch', 'patches')}`}
      confirm="Preview"
      wide
      action={isReady ? action : null}
    >
      {[...new Set(cautions)].map((caution) => (
        <Callout key={caution} level="warning">
          {caution}
        </Callout>
      ))}
      <ul className="apply-list" aria-label="Patches to apply">
        {undamaged.slice(0, MAX_LISTED).map(({ key, index, subject }) => (
          <li key={key} className="toolbar">
            <label className="check spacer">
              <input
                type="checkbox"
                checked={keys.includes(key)}
                onChange={({ target }) =>
                  setKeys(target.checked ? [...keys, key] : keys.filter((each) => each !== key))
                }
              />
              <span className="muted mono">{index}</span>
              <span className="truncate">{visible(subject)}</span>
            </label>
            <VerdictMark verdict={reviews[key]?.verdict} />
            <StatusMark result={results[key]} />
          </li>
        ))}
        {undamaged.length > MAX_LISTED && (
          <li className="muted">and {undamaged.length - MAX_LISTED} more, less those that you rejected</li>
        )}
      </ul>
      {inbox?.report?.kind === 'matched' && (
        <CheckField label={`Only the files that match ${visible(pattern)}`} value={isFiltered} onChange={setFiltered} />
      )}
      {brackets && flag('keep-brackets', `Keep brackets such as ${visible(brackets.trim())} in subjects`)}
      {unfit.length > 0 && (
        <div className="option-row with-value">
          If stuck
          <Segmented label="If stuck" value={shownWay} choices={ways as typeof WAYS} onChange={setWay} />
        </div>
      )}
      <div className="option-row with-value">
        To
        <Segmented label="Where" value={target} choices={TARGETS} onChange={setTarget} />
      </div>
      {target !== 'here' && (
        <>
          <TextField label="Branch" value={branch} onChange={setBranch} />
          {target === 'worktree' && <TextField label="Folder" value={worktree} onChange={setWorktree} />}
          <label className="option-row with-value">
            Start at
            <RevisionField placeholder="HEAD" value={base} onChange={setBase} />
          </label>
        </>
      )}
      <div className="option-row with-value">
        Add
        <div className="toolbar apply-trailers">
          {OWN_TRAILERS.map((name) => flag(name.toLowerCase(), name))}
          {collected > 0 && flag('collected', `${collected} from replies`)}
          {chosen.some(({ hasId }) => hasId) && flag('link', 'Link')}
        </div>
      </div>
      {flags.link && (
        <TextField
          label="Link to"
          placeholder={`b4.linkmask, or ${DEFAULT_LINK_MASK}`}
          value={linkMask}
          onChange={setLinkMask}
        />
      )}
      {doubted.map((trailer) => (
        <CheckField
          key={trailer}
          label={`Add ${visible(trailer)}, though someone else sent it`}
          value={vouchedFor.includes(trailer)}
          onChange={(isOn) =>
            setVouchedFor(isOn ? [...vouchedFor, trailer] : vouchedFor.filter((each) => each !== trailer))
          }
        />
      ))}
    </ActionDialog>
  )
}

/** For the series that is selected, or one patch of it. */
export function askToApply(only?: string): void {
  const series = selectedSeries()
  if (series) openDialog(<ApplyDialog all={[series]} only={only === undefined ? undefined : [only]} />)
}

/** For these parts of several rounds, in the order given. */
export const askToApplyAll = (all: SeriesRow[], only: string[]): void => openDialog(<ApplyDialog {...{ all, only }} />)
