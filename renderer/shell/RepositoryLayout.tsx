import '../features/refs/refs.css'
import { memo, useSyncExternalStore } from 'react'
import { ChangesView } from '../features/changes/ChangesView'
import { CommandBar } from '../actions/bar/CommandBar'
import { PlanPanel } from '../actions/bar/PlanPanel'
import { Questions } from '../actions/bar/Questions'
import { useCommand } from '../actions/state/store'
import { DiffPane } from '../features/changes/diff/DiffPane'
import { HistoryView } from '../features/history/HistoryView'
import { Guide } from '../features/learn/guide/Guide'
import { LearnView } from '../features/learn/LearnView'
import { useGuidedLesson } from '../features/learn/store'
import { LogPanel } from '../features/timeline/TimelinePanel'
import { StepDialog } from '../features/timeline/StepDialog'
import { isNarrowWindow, onWindowResize } from './sidebar-layout'
import { OperationBanner } from '../features/refs/OperationBanner'
import { ReflogPane } from '../features/refs/ReflogPane'
import { Rail, Sidebar } from './Sidebar'
import { useRefs, useSidebarLayout } from '../features/refs/store'
import { ReviewView } from '../features/review/ReviewView'
import { Split } from '../ui/Split'
import { useApp } from '../data/app'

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
