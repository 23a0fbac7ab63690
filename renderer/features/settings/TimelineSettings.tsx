import { useState } from 'react'
import type { Retention } from '../../../shared/model/settings'
import { countOf, formatSize } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { attempt } from '../../data/notices'
import { defineQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { changeRepositorySettings, useRepositorySettings } from '../../data/settings'
import { Button } from '../../ui/Button'
import { CheckField } from '../../ui/Field'
import { refetchTimeline, useJournal, usePoints } from '../timeline/queries'
import { LEFT_OUT } from '../timeline/wording'
import { Setting } from './Setting'

const RETENTION_LABELS: Record<keyof Retention, string> = { entries: 'Actions', days: 'Days', megabytes: 'Megabytes' }

/** Its arguments are the numbers of actions and points, so that it is fetched again when they change. */
const sizeQuery = defineQuery<[number, number], number>({ name: 'storeSize', fetch: () => api.storeSize() })

function Limits({ retention }: { retention: Retention }) {
  return (
    <div className="toolbar retention" role="group" aria-label="Keep at most">
      Keep at most
      {(Object.keys(RETENTION_LABELS) as (keyof Retention)[]).map((limit) => (
        <label key={limit} className="check">
          <input
            className="input"
            type="number"
            min={1}
            required
            defaultValue={retention[limit]}
            onChange={({ target }) =>
              target.validity.valid &&
              changeRepositorySettings({ retention: { ...retention, [limit]: target.valueAsNumber } })
            }
          />
          {RETENTION_LABELS[limit]}
        </label>
      ))}
    </div>
  )
}

export function TimelineSettings() {
  const { retention, automaticPoints } = useRepositorySettings()
  const [actions, points] = [useJournal().length, usePoints().length]
  const { data: size } = useQuery(sizeQuery, [actions, points])
  const [isAsking, setAsking] = useState(false)
  const clear = () => {
    if (isAsking) attempt(api.clearJournal().then(refetchTimeline))
    setAsking(!isAsking)
  }
  const kept = `${countOf(actions, 'action')} and ${countOf(points, 'point')}${size === undefined ? '' : `, ${formatSize(size)} on disk`}`
  return (
    <>
      <h3>The timeline and undo, in this repository</h3>
      <div>
        <CheckField
          label="Make points automatically as files change"
          value={automaticPoints}
          onChange={(automaticPoints) => changeRepositorySettings({ automaticPoints })}
        />
        <p className="muted setting-help">{LEFT_OUT} Pathlight’s own actions always get a point.</p>
      </div>
      <Limits retention={retention} />
      <Setting label={isAsking ? 'Nothing in it can then be undone or brought back.' : kept}>
        <Button
          look={isAsking ? 'danger' : 'plain'}
          disabled={actions + points === 0}
          onClick={clear}
          onBlur={() => setAsking(false)}
        >
          {isAsking ? 'Clear for good' : 'Clear the timeline'}
        </Button>
      </Setting>
    </>
  )
}
