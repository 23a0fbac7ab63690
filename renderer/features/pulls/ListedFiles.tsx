import { useMemo, useState } from 'react'
import { toBytes } from '../../../shared/util/bytes'
import { api } from '../../data/bridge'
import { defineQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { PathLabel } from '../../ui/PathLabel'
import { rowsOfArray } from '../../ui/rows'
import { VirtualList } from '../../ui/VirtualList'
import type { RoundProps } from '../review/slots'
import { useRow } from './queries'

const filesQuery = defineQuery({
  name: 'listedFiles',
  scope: 'repository',
  fetch: ([number]: [number: number, head: string]) => api.listedFiles(number),
})

/** The files of a pull request that is not fetched, as the forge names them. */
export function ListedFiles({ series }: RoundProps) {
  const row = useRow(series)
  const { data } = useQuery(filesQuery, row && series.files !== null ? [row.number, row.head] : null)
  const rows = useMemo(() => rowsOfArray(data ?? []), [data])
  const [active, setActive] = useState(-1)
  if (!data?.length) return null
  return (
    <div className="pane mail-entries">
      <VirtualList role="listbox" aria-label="Its files" rowHeight={26} onActivate={setActive} {...{ rows, active }}>
        {({ path }, index, id) => (
          <div id={id} className="mail-entry" role="option" aria-selected={index === active}>
            <PathLabel path={toBytes(path)} />
          </div>
        )}
      </VirtualList>
    </div>
  )
}
