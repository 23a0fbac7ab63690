import type { Action } from '../../../shared/model/action'
import type { OptionsTab } from '../../actions/slots'
import { useQuery } from '../../data/query/useQuery'
import { graphsQuery, pictureQuery } from './queries'
import './explain.css'
import { create } from 'zustand'
import { Segmented } from '../../ui/Segmented'
import { Areas } from './Areas'
import { BeforeAndAfter } from './BeforeAndAfter'
import { Spellings } from './Spellings'

const TABS = { picture: 'Picture', graph: 'Graph', spellings: 'Spellings' }
type Tab = keyof typeof TABS

const useTab = create<{ tab: Tab }>(() => ({ tab: 'picture' }))

/** With `options`, the plan's options share the pane, and have a tab too. */
export function ExplanationTabs({ options }: { options?: OptionsTab }) {
  const { tab } = useTab()
  const choose = (chosen: string) => {
    options?.show(chosen === 'options')
    if (chosen !== 'options') useTab.setState({ tab: chosen as Tab })
  }
  return (
    <Segmented<string>
      label="Beside the files"
      value={options?.areShown ? 'options' : tab}
      choices={options ? { options: 'Options', ...TABS } : TABS}
      onChange={choose}
    />
  )
}

function Picture({ action }: { action: Action }) {
  const { data } = useQuery(pictureQuery, [action])
  return data && <Areas picture={data} />
}

/** Explains a plan with a picture, a commit graph, or other ways to write its command. */
export function PlanExplanation({ action }: { action: Action }) {
  const { tab } = useTab()
  const { data: graphs, problem } = useQuery(graphsQuery, tab === 'spellings' ? null : [action])
  // Of a plan that rewrites a stack, the graph says the most.
  const leadsWithGraph = tab === 'graph' || graphs?.isStack
  const graph = graphs && <BeforeAndAfter graphs={graphs} />
  return (
    <div
      className={leadsWithGraph ? 'plan-explanation wide' : 'plan-explanation'}
      role="group"
      aria-label="Explanation"
      tabIndex={0}
    >
      {leadsWithGraph && graph}
      {tab === 'picture' && <Picture action={action} />}
      {!leadsWithGraph && graph}
      {tab === 'graph' && (graphs === null || problem) && (
        <p className="muted">There is no change to the commit graph to show.</p>
      )}
      {tab === 'spellings' && <Spellings action={action} />}
    </div>
  )
}
