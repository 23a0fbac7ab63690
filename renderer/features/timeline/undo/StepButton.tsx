import type { Direction } from '../../../../shared/model/journal'
import { attempt } from '../../../data/notices'
import { Button, type ButtonProps } from '../../../ui/Button'
import { takeStep } from './step'

interface Props extends ButtonProps {
  direction: Direction
  /** The id of the only entry that it may step through. */
  entry?: number
}

/** Enter, held down, would press it again and again, so it counts once. */
export function StepButton({ direction, entry, ...rest }: Props) {
  return (
    <Button
      {...rest}
      onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
      onClick={() => attempt(takeStep(direction, entry))}
    />
  )
}
