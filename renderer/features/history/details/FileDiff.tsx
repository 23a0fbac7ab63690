import { Ellipsis } from 'lucide-react'
import { useCallback, useState } from 'react'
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
import { useAnswer } from '../../../data/query/useQuery'
import { ProblemState } from '../parts'

export function FileDiff({ row: wanted, choices }: { row: ChangedFileRow; choices: () => MenuChoice[][] }) {
  const layout = useApp((state) => state.settings.diffLayout)
  const [large, showLarge] = useState<ChangedFileRow | null>(null)
  const { value, problem } = useAnswer(
    useCallback(
      async () => ({ row: wanted, diff: await api.paneDiff('history', wanted, large === wanted) }),
      [wanted, large],
    ),
  )
  if (problem) return <ProblemState problem={problem} />
  if (!value) return null
  const { row, diff } = value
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
        verbs={[]}
        onShowLarge={() => showLarge(row)}
      />
    </>
  )
}
