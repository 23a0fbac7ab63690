import { Asterisk, Circle, CircleCheck, Undo2 } from 'lucide-react'
import { useEffect, useRef, type ReactNode } from 'react'
import type { Step } from '../../../../shared/features/learn/lesson'
import type { Finding, Standing } from '../../../../shared/features/learn/progress'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { playWith } from '../actions'
import { Prose } from '../Prose'
import { useLearn } from '../store'
import { Hints } from './Hints'

function Goal({ label, isMet, detail }: Finding) {
  const Icon = isMet ? CircleCheck : Circle
  return (
    <li className={isMet ? 'met' : undefined}>
      <Icon role="img" aria-hidden={false} aria-label={isMet ? 'Done' : 'To do'} />
      <span>
        {label}
        {detail && <span className="muted goal-detail">{detail}</span>}
      </span>
    </li>
  )
}

function Choices({ step: { id, choices = [] }, isSolved }: { step: Step; isSolved: boolean }) {
  const chosen = useLearn((state) => state.chosen?.step === id && state.chosen.text)
  return (
    <div className="choices" role="group" aria-label="Answers">
      {choices.map(({ text, why }) => (
        <Button
          key={text}
          small
          icon={isSolved && !why ? CircleCheck : undefined}
          disabled={isSolved && why !== undefined}
          aria-pressed={isSolved ? !why : text === chosen}
          onClick={() => useLearn.setState({ chosen: { step: id, text } })}
        >
          {text}
        </Button>
      ))}
    </div>
  )
}

interface Props {
  step: Step
  /** Null for a step that is solved. */
  standing: Standing | null
  goBack: () => void
  /** Shown below the task and its outcome. */
  children: ReactNode
}

export function StepView({ step, standing, goBack, children }: Props) {
  const outcome = useRef<HTMLDivElement>(null)
  const goals = standing?.goals ?? step.goals.map(({ label }) => ({ label, isMet: true, detail: null }))
  const needsGoingBack = standing?.mistakes.some((mistake) => mistake.needsGoingBack)
  const outcomeKey = standing ? standing.mistakes.map(({ text }) => text).join() : 'solved'
  const lastOutcomeKey = useRef(outcomeKey)
  useEffect(() => {
    if (outcomeKey !== lastOutcomeKey.current) outcome.current!.scrollIntoView({ block: 'nearest' })
    lastOutcomeKey.current = outcomeKey
  }, [outcomeKey])
  return (
    <>
      {step.teach.map((text) => (
        <p key={text} className="selectable">
          <Prose text={text} linksTerms />
        </p>
      ))}
      {step.play && (
        <Button small look="quiet" icon={Asterisk} className="to-playground" onClick={() => playWith(step.play!)}>
          See it in the playground
        </Button>
      )}
      <div className="task">
        <p className="selectable">
          <Prose text={step.task} />
        </p>
        <ul aria-label="Goals" aria-live="polite">
          {goals.map((goal) => (
            <Goal key={goal.label} {...goal} />
          ))}
        </ul>
        {step.choices && <Choices step={step} isSolved={!standing} />}
      </div>
      <div ref={outcome} className="outcome" aria-live="polite">
        {standing?.mistakes.map(({ text, needsGoingBack }) => (
          <Callout key={text} level={needsGoingBack ? 'warning' : 'note'}>
            {text}
          </Callout>
        ))}
        {needsGoingBack && (
          <Button look="primary" icon={Undo2} onClick={goBack}>
            Back to the start of this step
          </Button>
        )}
        {!standing && (
          <p className="learned selectable">
            <b>Solved.</b> <Prose text={step.learned} linksTerms />
          </p>
        )}
      </div>
      {standing && !needsGoingBack && <Hints {...step} />}
      {children}
      {standing && !needsGoingBack && (
        <Button small look="quiet" icon={Undo2} className="go-back" onClick={goBack}>
          Back to the start of this step
        </Button>
      )}
    </>
  )
}
