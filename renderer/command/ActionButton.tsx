import { attempt } from '../frame/store'
import { Button, type ButtonProps } from '../ui/Button'
import { perform } from './perform'
import { useCommand } from './store'
import { useActionPreview, type ActionSource } from './useActionPreview'

/** A button that shows its command in the strip before it is pressed. */
export function ActionButton({ action, disabled, ...rest }: ButtonProps & { action: ActionSource }) {
  const isRunning = useCommand((state) => state.running !== null)
  const preview = useActionPreview(disabled ? null : action)
  return (
    <Button
      {...rest}
      {...preview}
      disabled={disabled}
      aria-disabled={isRunning || undefined}
      onClick={() => attempt(perform(action))}
    />
  )
}
