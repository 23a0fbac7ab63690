import { Lightbulb, SquareTerminal } from 'lucide-react'
import { useEffect, useRef, useState } from 'react'
import type { Step } from '../../../../shared/features/learn/lesson'
import { setLine } from '../../../actions/bar/typed'
import { Button } from '../../../ui/Button'
import { CommandText } from '../../../actions/command-text/CommandText'
import { Prose } from '../Prose'

/** Shows the hints one at a time, and then the answer. */
export function Hints({ hints, answer, choices }: Pick<Step, 'hints' | 'answer' | 'choices'>) {
  const [shown, setShown] = useState(0)
  const list = useRef<HTMLOListElement>(null)
  const count = hints.length + (answer ? 1 : 0)
  useEffect(() => {
    // The button disappears after the last hint, so the focus moves to that hint.
    if (shown > 0 && shown === count) list.current!.querySelector<HTMLElement>('li:last-child')!.focus()
    if (shown > 0) list.current!.parentElement!.scrollIntoView({ block: 'end' })
  }, [shown, count])
  return (
    <div className="hints">
      <ol ref={list} aria-label="Hints" aria-live="polite">
        {hints.slice(0, shown).map((hint) => (
          <li key={hint} tabIndex={-1}>
            <Prose text={hint} />
          </li>
        ))}
        {shown > hints.length && (
          <li tabIndex={-1}>
            {answer!.map((line) => (
              <div key={line} className="toolbar answer">
                <CommandText text={line} />
                <Button
                  small
                  icon={SquareTerminal}
                  label={`Put in the command bar: ${line}`}
                  onClick={() => setLine(line)}
                />
              </div>
            ))}
          </li>
        )}
      </ol>
      {shown < count && (
        <Button small icon={Lightbulb} onClick={() => setShown(shown + 1)}>
          {shown === hints.length
            ? `Show the ${choices ? 'command' : 'answer'}`
            : shown === 0
              ? 'Give me a hint'
              : 'Another hint'}
        </Button>
      )}
    </div>
  )
}
