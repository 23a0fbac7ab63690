import { visible } from '../../../../shared/util/bytes'
import { joinField } from '../../../../shared/pathspec/field'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { selectionOf, setPattern, useChanges } from '../store'
import { pickerAdvice } from '../queries'

const MAX_ELEMENTS_SHOWN = 6

/** A pattern that does just what the picked names do. */
export function ShortestOffer() {
  const selection = useChanges(selectionOf)
  const elements = pickerAdvice.use(({ data, args }) => (args?.[2] === selection ? data?.shortest : null))
  if (!elements) return null
  const use = (
    <Button small onClick={() => setPattern(joinField(elements))}>
      Use this pattern
    </Button>
  )
  return (
    <Callout level="note" actions={use}>
      Exactly the same files: <code>{visible(joinField(elements.slice(0, MAX_ELEMENTS_SHOWN)))}</code>
      {elements.length > MAX_ELEMENTS_SHOWN && ` and ${elements.length - MAX_ELEMENTS_SHOWN} more`}
    </Callout>
  )
}
