import { Asterisk, Circle, CircleCheck } from 'lucide-react'
import { useEffect, useRef } from 'react'
import type { Step } from '../../../../shared/features/learn/lesson'
import type { Finding, Standing } from '../../../../shared/features/learn/progress'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { playWith } from '../actions'
import { Prose } from '../Prose'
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

/** `standing` is null for a step that is solved. */
export function StepView({ step, standing }: { step: Step; standing: Standing | null }) {
  const outcome = useRef<HTMLDivElement>(null)
  const goals = standing?.goals ?? step.goals.map(({ label }) => ({ label, isMet: true, detail: null }))
  const outcomeKey = standing ? standing.mistakes.length : 'solved'
  const lastOutcomeKey = useRef(outcomeKey)
  useEffect(() => {
    if (outcomeKey !== lastOutcomeKey.current) outcome.current!.scrollIntoView({ block: 'nearest' })
    lastOutcomeKey.current = outcomeKey
  }, [outcomeKey])
  return (
    <>
      {step.teach.map((text) => (
        <p key={text} className="selectable">
          <Prose text={text} />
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
      </div>
      <div ref={outcome} className="outcome" aria-live="polite">
        {standing?.mistakes.map(({ label, detail }) => (
          <Callout key={label} level="warning">
            {label} {detail} Press <b>Undo</b>, or start over.
          </Callout>
        ))}
        {!standing && (
          <p className="learned selectable">
            <b>Solved.</b> <Prose text={step.learned} />
          </p>
        )}
      </div>
      {standing && <Hints {...step} />}
    </>
  )
}
