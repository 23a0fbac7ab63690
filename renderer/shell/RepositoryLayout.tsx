import { memo, useSyncExternalStore } from 'react'
import type { View } from '../features/feature'
import { usePlanHeight } from '../actions/bar/plan-height'
import { PLAN_DRAWER, useCommand } from '../actions/state/store'
import { useView, HOME_VIEW } from '../data/views'
import { BisectBanner } from '../features/bisect/BisectBanner'
import { DiffPane } from '../features/changes/diff/DiffPane'
import { OperationBanner } from '../features/refs/OperationBanner'
import { Split } from '../ui/Split'
import { useGuidedLesson } from '../features/learn/queries'
import { useSidebarLayout } from '../data/sidebar'
import { Guide } from '../features/learn/guide/Guide'
import { CommandBar } from '../actions/bar/CommandBar'
import { Boundary } from './errors/Boundary'
import { DRAWERS, viewById } from './features'
import { onWindowResize, isNarrowWindow } from './sidebar-layout'
import { Sidebar, Rail } from './Sidebar'

export function ViewContent({ view: { id, label, Content } }: { view: View }) {
  return (
    <Boundary key={id} name={`The ${label} view`}>
      <Content />
    </Boundary>
  )
}

const MainArea = memo(function MainArea() {
  const drawer = useCommand((state) => DRAWERS.find(({ id }) => id === state.drawer))
  const plan = usePlanHeight()
  const view = useView((state) => viewById(state.view))!
  const above = useView((state) => viewById(state.above))
  // The home view has a diff pane of its own. Any other stays mounted under the diff, so that it keeps its place.
  const isInspecting = useCommand((state) => state.inspected !== null) && view.id !== HOME_VIEW
  const content = (
    <div className="pane view">
      <div className="pane" inert={isInspecting}>
        <ViewContent view={view} />
      </div>
      {isInspecting && (
        <Boundary name="The diff" className="diff-pane">
          <DiffPane />
        </Boundary>
      )}
    </div>
  )
  const drawerContent = drawer && (
    <Boundary key={drawer.id} name={drawer.name} isRow={drawer.fitsContent}>
      <drawer.Content />
    </Boundary>
  )
  return (
    <main className="pane">
      <Boundary name="The operation in progress" isRow>
        <BisectBanner />
        <OperationBanner />
      </Boundary>
      <Split
        // Users' pane sizes are stored under this name.
        name="workbench"
        orientation="vertical"
        panes={[
          above !== undefined && { id: above.id, size: '36%', minSize: 90, content: <ViewContent view={above} /> },
          { id: 'view', minSize: 150, content },
          drawer !== undefined &&
            !drawer.fitsContent && {
              id: drawer.size ? drawer.id : 'drawer',
              size: drawer.size ?? '40%',
              ...(drawer.id === PLAN_DRAWER
                ? { minSize: 66, need: plan.height, ...(plan.isTall && { size: '70%' }) }
                : { minSize: 210 }),
              content: drawerContent,
            },
        ]}
      />
      {drawer?.fitsContent && drawerContent}
    </main>
  )
})

/** All that lies below the top bar while a repository is open. */
export const RepositoryLayout = memo(function RepositoryLayout() {
  const lesson = useGuidedLesson()
  const isNarrow = useSyncExternalStore(onWindowResize, isNarrowWindow)
  const hasSidebar = useSidebarLayout((state) => !state.isHidden) && !isNarrow
  const sidebar = (
    <Boundary name="The sidebar">
      <Sidebar />
    </Boundary>
  )
  return (
    <>
      <div className="repository-layout">
        {!hasSidebar && <Rail />}
        <Split
          name="frame"
          orientation="horizontal"
          panes={[
            hasSidebar && { id: 'sidebar', size: '215px', minSize: 190, content: sidebar },
            { id: 'main', minSize: 745, content: <MainArea /> },
          ]}
        />
        {lesson && (
          <Boundary name="The guide" className="guide">
            <Guide lesson={lesson} />
          </Boundary>
        )}
      </div>
      <Boundary name="The command bar" isRow>
        <CommandBar />
      </Boundary>
    </>
  )
})
