import { lessonOverview, lessonProgress } from '../queries'
import './guide.css'
import { ArrowLeft, ArrowRight, GraduationCap, PanelRightClose, RotateCcw } from 'lucide-react'
import { useEffect, useRef } from 'react'
import type { Lesson } from '../../../../shared/features/learn/lesson'
import { LESSONS } from '../../../../shared/features/learn/lessons'
import type { Standing } from '../../../../shared/features/learn/progress'
import { useChanges } from '../../changes/store'
import { Button } from '../../../ui/Button'
import { useBodyClass } from '../../../ui/hooks/useBodyClass'
import { askToStartOver, beginStep, openLesson, showLearn } from '../actions'
import { isAvailable } from '../LessonList'
import { useLearn, useShownStep } from '../store'
import { StepGraphs } from './LessonGraphs'
import { Sandbox } from './Sandbox'
import { StepView } from './StepView'

function NextLessonButton({ lesson }: { lesson: Lesson }) {
  const overview = lessonOverview.use(({ data }) => data)!
  const next = LESSONS.slice(LESSONS.indexOf(lesson) + 1 || Infinity).find((each) => isAvailable(each, overview))
  return (
    <Button look="primary" title={next?.title} onClick={() => (next ? openLesson(next) : showLearn('lessons'))}>
      {next ? 'Next lesson' : 'All lessons'}
      <ArrowRight />
    </Button>
  )
}

/** The user moves on to the next step, so that there is time to read what a solved step has taught. */
function Steps({ lesson: { steps }, lesson, standing }: { lesson: Lesson; standing: Standing }) {
  const at = useShownStep((state) => state.at) ?? Math.min(standing.solved, steps.length - 1)
  const setAt = (at: number) => useShownStep.setState({ at }, standing.root)
  useEffect(() => useShownStep.setState({ at }, standing.root), [at, standing.root])
  const heading = useRef<HTMLHeadingElement>(null)
  useEffect(() => heading.current!.focus(), [at])
  const step = steps[at]!
  const isSolved = at < standing.solved
  const isLast = at === steps.length - 1
  const mustBegin = !isSolved && standing.isWaiting
  useEffect(() => void (mustBegin && beginStep()), [mustBegin, at])
  const goOn = () => {
    // The last step's pattern would hide the files that the next one is about.
    useChanges.setState({ pattern: '' })
    setAt(at + 1)
  }
  return (
    <>
      <div key={step.id} className="guide-step">
        <h3 ref={heading} tabIndex={-1} data-home>
          <span className="muted">
            Step {at + 1} of {steps.length}
          </span>
          {step.title}
        </h3>
        <StepView step={step} standing={isSolved ? null : standing} goBack={() => openLesson(lesson, 'step')}>
          <StepGraphs solved={standing.solved} isOpen={!isSolved} />
        </StepView>
      </div>
      <footer className="toolbar">
        <Button icon={ArrowLeft} label="Previous step" disabled={at === 0} onClick={() => setAt(at - 1)} />
        <span className="spacer muted" role="status">
          {standing.solved === steps.length && 'Lesson finished'}
        </span>
        {isLast && isSolved ? (
          <NextLessonButton lesson={lesson} />
        ) : (
          <Button look={isSolved ? 'primary' : 'plain'} disabled={!isSolved} onClick={goOn}>
            {isLast ? 'Last step' : 'Next step'}
            {!isLast && <ArrowRight />}
          </Button>
        )}
      </footer>
    </>
  )
}

/** Shown beside the view for as long as a lesson's repository is shown. */
export function Guide({ lesson }: { lesson: Lesson }) {
  const standing = lessonProgress.use(({ data }) => data)
  const isFolded = useLearn((state) => state.isGuideFolded)
  const hasSteps = lesson.steps.length > 0
  useBodyClass('guided', !isFolded)
  return (
    <aside className={isFolded ? 'pane guide folded' : 'pane guide'} aria-label="Lesson">
      <header>
        <div className="toolbar">
          <h2 className="spacer">{lesson.title}</h2>
          {!isFolded && (
            <Button
              icon={RotateCcw}
              label={hasSteps ? 'Start over' : 'Reset the sandbox'}
              onClick={() => askToStartOver(lesson)}
            />
          )}
          <Button
            icon={isFolded ? GraduationCap : PanelRightClose}
            label={isFolded ? 'Show the guide' : 'Fold the guide'}
            onClick={() => useLearn.setState({ isGuideFolded: !isFolded })}
          />
        </div>
        <p className="muted">{lesson.goal}</p>
        {hasSteps && <progress aria-label="Steps solved" value={standing?.solved ?? 0} max={lesson.steps.length} />}
      </header>
      {hasSteps ? standing && <Steps {...{ lesson, standing }} /> : <Sandbox />}
    </aside>
  )
}
