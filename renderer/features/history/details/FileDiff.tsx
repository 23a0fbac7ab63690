import { Ellipsis } from 'lucide-react'
import { useState } from 'react'
import { displayPath } from '../../../../shared/util/bytes'
import type { ChangedFileRow } from '../../../../shared/features/history/files'
import { api } from '../../../data/bridge'
import { StateMark } from '../../../ui/StateMark'
import { DiffBodyView } from '../../../diff/DiffBodyView'
import { LayoutSwitch, LineCounts, modeRemarks } from '../../../diff/header-parts'
import { useApp } from '../../../data/app'
import { Button } from '../../../ui/Button'
import { Menu, type MenuChoice } from '../../../actions/menus/Menu'
import { PathLabel } from '../../../ui/PathLabel'
import { useQuery } from '../../../data/query/useQuery'
import { ProblemState } from '../../../ui/Loading'
import { defineQuery } from '../../../data/query/query'

const paneDiffQuery = defineQuery({
  name: 'commitDiff',
  scope: 'repository',
  fetch: ([row, isLarge]: [ChangedFileRow, boolean]) => api.paneDiff('history', row, isLarge),
})

export function FileDiff({ row: wanted, choices }: { row: ChangedFileRow; choices: () => MenuChoice[][] }) {
  const layout = useApp((state) => state.settings.diffLayout)
  const [large, showLarge] = useState<ChangedFileRow | null>(null)
  const { data: diff, args, problem } = useQuery(paneDiffQuery, [wanted, large === wanted])
  if (problem) return <ProblemState problem={problem} />
  if (!diff || !args) return null
  const [row] = args
  const renamed = row.renamedFrom ? [`Renamed from ${displayPath(row.renamedFrom)}`] : []
  return (
    <>
      <header className="toolbar">
        <StateMark state={row.state} />
        <h2>
          <PathLabel path={row.path} />
        </h2>
        <LineCounts diff={diff} />
        <span className="spacer" />
        <Menu trigger={<Button icon={Ellipsis} label="File actions" />} groups={choices} />
        <LayoutSwitch />
      </header>
      {[...renamed, ...modeRemarks(diff)].map((remark) => (
        <p key={remark} className="diff-remark selectable">
          {remark}
        </p>
      ))}
      <DiffBodyView
        key={JSON.stringify(row)}
        comparison={row}
        {...{ diff, layout }}
        onShowLarge={() => showLarge(row)}
      />
    </>
  )
}
