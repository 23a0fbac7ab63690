import '../refs/refs.css'
import { memo, useSyncExternalStore } from 'react'
import { ChangesView } from '../changes/ChangesView'
import { CommandBar } from '../command/CommandStrip'
import { PlanPanel } from '../command/PlanPanel'
import { Questions } from '../command/Questions'
import { useCommand } from '../command/store'
import { DiffPane } from '../diff/DiffPane'
import { HistoryView } from '../history/HistoryView'
import { Guide } from '../learn/guide/Guide'
import { LearnView } from '../learn/LearnView'
import { useGuidedLesson } from '../learn/store'
import { LogPanel } from '../log/LogPanel'
import { StepDialog } from '../log/StepDialog'
import { isNarrowWindow, onWindowResize } from '../refs/navigate'
import { OperationBanner } from '../refs/OperationBanner'
import { ReflogPane } from '../refs/ReflogPane'
import { Rail, Sidebar } from '../refs/sidebar/Sidebar'
import { useRefs, useSidebarLayout } from '../refs/store'
import { ReviewView } from '../review/ReviewView'
import { Split } from '../ui/Split'
import { useApp } from './store'

const VIEWS = { changes: <ChangesView />, history: <HistoryView />, review: <ReviewView />, learn: <LearnView /> }

const View = memo(function View() {
  const drawer = useCommand((state) => state.drawer)
  const view = useApp((state) => state.view)
  const reflogOf = useRefs((state) => state.reflogOf)
  const isInspecting = useCommand((state) => state.inspected !== null) && view !== 'changes'
  // Changes has a diff of its own. Over the others, that of a plan's file lies on top, so that they keep their place.
  const content = (
    <div className="pane view">
      <div className="pane" inert={isInspecting}>
        {VIEWS[view]}
      </div>
      {isInspecting && <DiffPane />}
    </div>
  )
  return (
    <main className="pane">
      <OperationBanner />
      <Split
        name="workbench"
        orientation="vertical"
        panes={[
          view === 'history' &&
            reflogOf !== null && { id: 'reflog', size: '36%', least: 90, content: <ReflogPane fullName={reflogOf} /> },
          { id: 'view', least: 150, content },
          drawer !== null && {
            id: 'drawer',
            size: '40%',
            least: 210,
            content: drawer === 'plan' ? <PlanPanel /> : <LogPanel />,
          },
        ]}
      />
    </main>
  )
})

export const Workbench = memo(function Workbench() {
  const lesson = useGuidedLesson()
  const isNarrow = useSyncExternalStore(onWindowResize, isNarrowWindow)
  const hasSidebar = useSidebarLayout((state) => !state.isHidden) && !isNarrow
  return (
    <>
      <div className="workbench">
        {!hasSidebar && <Rail />}
        <Split
          name="frame"
          orientation="horizontal"
          panes={[
            hasSidebar && { id: 'sidebar', size: '215px', least: 190, content: <Sidebar /> },
            { id: 'main', least: 745, content: <View /> },
          ]}
        />
        {lesson && <Guide lesson={lesson} />}
      </div>
      <CommandBar />
      <Questions />
      <StepDialog />
    </>
  )
})
