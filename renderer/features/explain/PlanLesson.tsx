import './explain.css'
import { useCallback } from 'react'
import { create } from 'zustand'
import { api } from '../../data/bridge'
import type { Planned } from '../../actions/state/store'
import { Segmented } from '../../ui/Segmented'
import { Areas } from './Areas'
import { BeforeAndAfter } from './BeforeAndAfter'
import { Spellings } from './Spellings'
import { useQuietAnswer } from './useQuietAnswer'

const TABS = { picture: 'Picture', graph: 'Graph', spellings: 'Spellings' }
type Tab = keyof typeof TABS

const useTab = create<{ tab: Tab }>(() => ({ tab: 'picture' }))

/** With `options`, the plan's options share the pane, and have a tab too. */
export function LessonTabs({ options }: { options?: { areShown: boolean; show: (areShown: boolean) => void } }) {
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

function Graphs({ held, isAlone }: { held: Planned; isAlone?: boolean }) {
  const { value } = useQuietAnswer(useCallback(() => api.graphs(held.action), [held]))
  if (value) return <BeforeAndAfter graphs={value} />
  return isAlone && value === null && <p className="muted">There is no change to the commit graph to show.</p>
}

function Picture({ held }: { held: Planned }) {
  const { value } = useQuietAnswer(useCallback(() => api.picture(held.action), [held]))
  return value && <Areas picture={value} />
}

/** The plan once more, for someone who is learning what it means. */
export function PlanLesson({ held }: { held: Planned }) {
  const { tab } = useTab()
  return (
    <div
      className={tab === 'graph' ? 'plan-lesson wide' : 'plan-lesson'}
      role="group"
      aria-label="Explanation"
      tabIndex={0}
    >
      {tab === 'picture' && <Picture held={held} />}
      {tab !== 'spellings' && <Graphs held={held} isAlone={tab === 'graph'} />}
      {tab === 'spellings' && <Spellings held={held} />}
    </div>
  )
}
