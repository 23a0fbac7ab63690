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

function Graphs({ action, isAlone }: { action: Action; isAlone?: boolean }) {
  const { data, problem } = useQuery(graphsQuery, [action])
  if (data) return <BeforeAndAfter graphs={data} />
  return (
    isAlone && (data === null || problem) && <p className="muted">There is no change to the commit graph to show.</p>
  )
}

function Picture({ action }: { action: Action }) {
  const { data } = useQuery(pictureQuery, [action])
  return data && <Areas picture={data} />
}

/** Explains a plan with a picture, a commit graph, or other ways to write its command. */
export function PlanExplanation({ action }: { action: Action }) {
  const { tab } = useTab()
  return (
    <div
      className={tab === 'graph' ? 'plan-explanation wide' : 'plan-explanation'}
      role="group"
      aria-label="Explanation"
      tabIndex={0}
    >
      {tab === 'picture' && <Picture action={action} />}
      {tab !== 'spellings' && <Graphs action={action} isAlone={tab === 'graph'} />}
      {tab === 'spellings' && <Spellings action={action} />}
    </div>
  )
}
