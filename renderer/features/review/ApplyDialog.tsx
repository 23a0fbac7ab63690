import { useState } from 'react'
import { actionOf, type Action, type Options } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import type { SeriesRow } from '../../../shared/features/review/views'
import { countOf } from '../../../shared/util/wording'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { repositoryName } from '../../data/repository-name'
import { shownRoot } from '../../data/app'
import { RevisionField } from '../history/parts'
import { CheckField, TextField } from '../../ui/Field'
import { openDialog } from '../../data/dialog'
import { Segmented } from '../../ui/Segmented'
import { elementsOf } from '../../actions/pathspec/elements'
import { StatusMark, VerdictMark } from './marks'
import { useReview } from './store'
import { selectedSeries, useInbox } from './queries'
import { useChecks } from './checks'

const TRAILERS = ['Signed-off-by', 'Reviewed-by', 'Acked-by', 'Tested-by']
const TARGETS = { here: 'This branch', branch: 'A new branch', worktree: 'A new worktree' }
/** Of a longer series only this many get a checkbox. The rest are applied unless they were rejected. */
const MAX_LISTED = 200

const slugOf = ({ title }: SeriesRow) =>
  title
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 32)
    .replace(/^-|-$/g, '') || 'patches'

function ApplyDialog({ series, only }: { series: SeriesRow; only?: string }) {
  const { reviews, pattern, base: chosenBase } = useReview()
  const { results, baseLabels } = useChecks((checks) => checks)
  const inbox = useInbox()
  const undamaged = series.patches.filter(({ damage }) => !damage)
  const [keys, setKeys] = useState(() =>
    only ? [only] : undamaged.map(({ key }) => key).filter((key) => reviews[key]?.verdict !== 'rejected'),
  )
  const [target, setTarget] = useState<keyof typeof TARGETS>('here')
  const [branch, setBranch] = useState(`review/${slugOf(series)}`)
  const [worktree, setWorktree] = useState(`../${repositoryName(shownRoot() ?? '')}-${slugOf(series)}`)
  const [base, setBase] = useState(
    chosenBase || (baseLabels[series.id]?.startsWith('its base-commit') ? series.base! : ''),
  )
  const [trailers, setTrailers] = useState<Options>({ collected: true })
  const [isFiltered, setFiltered] = useState(false)

  const collected = undamaged.reduce((sum, patch) => sum + (keys.includes(patch.key) ? patch.collected : 0), 0)
  const place = target === 'here' ? {} : { branch, ...(base && { base }), ...(target === 'worktree' && { worktree }) }
  const action: Action = {
    ...actionOf('apply-series', { ...trailers, ...place }),
    operands: undamaged.map(({ key }) => key).filter((key) => keys.includes(key)),
    selection: { kind: 'pattern', elements: isFiltered ? elementsOf(pattern) : [] },
  }
  const isReady = keys.length > 0 && (target === 'here' || branch !== '') && (target !== 'worktree' || worktree !== '')
  const trailer = (name: string, label: string) => (
    <CheckField
      key={name}
      label={label}
      value={trailers[name] === true}
      onChange={(value) => setTrailers({ ...trailers, [name]: value })}
    />
  )

  return (
    <ActionDialog
      title={`Apply ${countOf(keys.length, 'patch', 'patches')}`}
      confirm="Preview"
      wide
      action={isReady ? action : null}
    >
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
          {TRAILERS.map((name) => trailer(name.toLowerCase(), name))}
          {collected > 0 && trailer('collected', `${collected} from replies`)}
        </div>
      </div>
    </ActionDialog>
  )
}

/** For the series that is selected, or one patch of it. */
export function askToApply(only?: string): void {
  const series = selectedSeries()
  if (series) openDialog(<ApplyDialog series={series} only={only} />)
}
