import { showView, HOME_VIEW } from '../../data/views'
import './learn.css'
import { ArrowLeft } from 'lucide-react'
import { useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { Segmented } from '../../ui/Segmented'
import { GlossaryPage } from './GlossaryPage'
import { LessonList } from './LessonList'
import { Playground } from './playground/Playground'
import { useLearn } from './store'

const PAGES = { lessons: 'Lessons', playground: 'Pathspec playground', glossary: 'Glossary' }

export function LearnView() {
  const page = useLearn((state) => state.page)
  const isAlone = useApp((state) => state.workspace.kind === 'none')
  return (
    <section className="pane learn" aria-label="Learn">
      <header className="toolbar learn-bar">
        {isAlone && (
          <Button look="quiet" icon={ArrowLeft} onClick={() => showView(HOME_VIEW)}>
            Back
          </Button>
        )}
        <Segmented label="Page" value={page} choices={PAGES} onChange={(page) => useLearn.setState({ page })} />
      </header>
      {page === 'lessons' && <LessonList />}
      {page === 'playground' && <Playground />}
      {page === 'glossary' && <GlossaryPage />}
    </section>
  )
}
