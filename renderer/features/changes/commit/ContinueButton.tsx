import { ActionButton } from '../../../actions/controls/ActionButton'
import type { ButtonProps } from '../../../ui/Button'
import { useBox } from './box'

/** The banner's Continue, which takes the message in the box from any view. */
export function ContinueButton(props: ButtonProps) {
  const continuing = useBox()?.continuing
  return continuing && <ActionButton {...props} action={continuing} />
}
