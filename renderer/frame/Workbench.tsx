import { memo } from 'react'
import { ChangesView } from '../changes/ChangesView'
import { CommandStrip } from '../command/CommandStrip'
import { PlanPanel } from '../command/PlanPanel'
import { Questions } from '../command/Questions'
import { useCommand } from '../command/store'
import { HistoryView } from '../history/HistoryView'
import { LogPanel } from '../log/LogPanel'
import { StepDialog } from '../log/StepDialog'
import { Split } from '../ui/Split'
import { useApp } from './store'

export const Workbench = memo(function Workbench() {
  const drawer = useCommand((state) => state.drawer)
  const view = useApp((state) => state.view)
  return (
    <>
      <main className="workbench">
        <Split
          name="workbench"
          orientation="vertical"
          panes={[
            { id: 'view', least: 220, content: view === 'changes' ? <ChangesView /> : <HistoryView /> },
            drawer !== null && {
              id: 'drawer',
              size: '34%',
              least: 130,
              content: drawer === 'plan' ? <PlanPanel /> : <LogPanel />,
            },
          ]}
        />
      </main>
      <CommandStrip />
      <Questions />
      <StepDialog />
    </>
  )
})
