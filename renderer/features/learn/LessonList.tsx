import { Check, FileText, FlaskConical, FolderOpen, LoaderCircle, RotateCcw, Trash2 } from 'lucide-react'
import { HOW_TO_INSTALL_GIT } from '../../../shared/model/backend'
import { visible } from '../../../shared/util/bytes'
import type { Lesson } from '../../../shared/features/learn/lesson'
import { CHAPTERS, LESSONS } from '../../../shared/features/learn/lessons'
import { SANDBOX } from '../../../shared/features/learn/lessons/sandbox'
import type { Overview } from '../../../shared/features/learn/progress'
import { describeProblem } from '../../../shared/util/problem'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { attempt } from '../../data/notices'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { askToStartOver, loadLesson, openLesson } from './actions'
import { useLearn } from './store'
import { lessonOverview } from './queries'

export const isAvailable = (lesson: Lesson, { hasGit }: Overview): boolean => hasGit || !lesson.needsGit

function LessonRow({ lesson, overview, isNext }: { lesson: Lesson; overview: Overview; isNext: boolean }) {
  const isOpening = useLearn((state) => state.opening === lesson.id)
  const { root, solved, isFinished } = overview.lessons[lesson.id]!
  const { length } = lesson.steps
  const canStart = isAvailable(lesson, overview)
  const isLoaded = overview.loaded.includes(lesson)
  const mark = lesson === SANDBOX ? <FlaskConical /> : isLoaded ? <FileText /> : LESSONS.indexOf(lesson) + 1
  const verb = root === null ? 'Start' : solved === length ? 'Open' : 'Continue'
  const status = root !== null && solved < length ? `Step ${solved + 1} of ${length}` : countOf(length, 'step')
  return (
    <li className="toolbar lesson-row" aria-label={lesson.title}>
      <span className={isFinished ? 'lesson-number finished' : 'lesson-number'}>
        {isFinished ? <Check role="img" aria-hidden={false} aria-label="Finished" /> : mark}
      </span>
      <div className="spacer">
        <h3>{lesson.title}</h3>
        <p className="muted">{lesson.goal}</p>
      </div>
      {canStart ? (
        <>
          <span className="muted lesson-status">{length > 0 && status}</span>
          {isLoaded && (
            <Button
              icon={Trash2}
              label={`Remove: ${lesson.title}`}
              onClick={() => attempt(api.removeLesson(lesson.id))}
            />
          )}
          {root !== null && (
            <Button icon={RotateCcw} label={`Start over: ${lesson.title}`} onClick={() => askToStartOver(lesson)} />
          )}
          <Button
            look={isNext ? 'primary' : 'plain'}
            className="lesson-start"
            aria-label={`${verb}: ${lesson.title}`}
            onClick={() => openLesson(lesson)}
          >
            {isOpening ? <LoaderCircle className="spin" /> : verb}
          </Button>
        </>
      ) : (
        <span className="badge warning">Needs Git, for {lesson.needsGit}</span>
      )}
    </li>
  )
}

export function LessonList() {
  const { data: overview, problem } = lessonOverview.use((answer) => answer)
  if (problem) return <Callout level="error">{visible(describeProblem(problem))}</Callout>
  if (!overview) return null
  const open = LESSONS.filter(({ id }) => !overview.lessons[id]!.isFinished)
  const next = open.find((lesson) => isAvailable(lesson, overview))
  const finished = LESSONS.length - open.length
  return (
    <div className="lesson-list">
      <div>
        <header>
          <h1>Learn Git by doing it</h1>
          <p className="muted">
            Each lesson opens a small practice repository, with a guide beside it. Click or type: only the result
            counts, and your own files are never touched.
          </p>
          <label className="toolbar muted">
            <progress value={finished} max={LESSONS.length} />
            {finished} of {LESSONS.length} finished
          </label>
        </header>
        {!overview.hasGit && (
          <Callout level="note">The first lessons work without Git. For the others: {HOW_TO_INSTALL_GIT}</Callout>
        )}
        {[...CHAPTERS, { title: 'On your own', lessons: [SANDBOX, ...overview.loaded] }].map(({ title, lessons }) => (
          <section key={title} aria-label={title}>
            <h2>{title}</h2>
            <ol>
              {lessons.map((lesson) => (
                <LessonRow key={lesson.id} isNext={lesson === next} {...{ lesson, overview }} />
              ))}
            </ol>
          </section>
        ))}
        <Button icon={FolderOpen} className="load-lesson" onClick={() => attempt(loadLesson())}>
          Load a lesson from a file…
        </Button>
      </div>
    </div>
  )
}
