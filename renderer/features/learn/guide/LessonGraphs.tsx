import { useQuery } from '../../../data/query/useQuery'
import { GraphLines } from '../../explain/BeforeAndAfter'
import { graphsQuery } from '../queries'
import { useLearn } from '../store'

function useGraphs(solved: number) {
  const remoteChanges = useLearn((state) => state.remoteChanges)
  return useQuery(graphsQuery, [solved, remoteChanges])
}

export function LiveGraphs({ solved = 0 }: { solved?: number }) {
  const now = useGraphs(solved).data?.now
  return (
    now?.remote && (
      <div className="history before-and-after lesson-graphs stacked">
        <GraphLines title="Your clone" lines={now.local} />
        <GraphLines title="The remote" lines={now.remote} />
      </div>
    )
  )
}

/** The graph as it is beside the graph of the goal. Without such a goal, only a lesson with a remote has graphs. */
export function StepGraphs({ solved, isOpen }: { solved: number; isOpen: boolean }) {
  const { data, args } = useGraphs(solved)
  const goal = isOpen && args?.[0] === solved && data?.goal
  if (!goal) return <LiveGraphs solved={solved} />
  const { now } = data
  return (
    <div className="history before-and-after lesson-graphs">
      <GraphLines title="Now" lines={now.local} />
      <GraphLines title="Goal" lines={goal.local} />
      {now.remote && <GraphLines title="The remote now" lines={now.remote} />}
      {goal.remote && <GraphLines title="The remote’s goal" lines={goal.remote} />}
    </div>
  )
}
