import { Button, type ButtonProps } from '../../ui/Button'
import { perform } from '../state/perform'
import { useActionPreview, type ActionSource } from '../state/useActionPreview'
import { attempt } from '../../data/notices'

/** A button that shows its command in the command bar before it is pressed. */
export function ActionButton({ action, disabled, ...rest }: ButtonProps & { action: ActionSource }) {
  const preview = useActionPreview(disabled ? null : action)
  return (
    <Button
      {...rest}
      {...preview}
      disabled={disabled}

      onClick={() => attempt(perform(action))}
    />
  )
}
