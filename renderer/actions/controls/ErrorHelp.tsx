import { errorHelpSlot, type ErrorHelpProps } from '../slots'

/** What an error means, and the ways to fix it. */
export function ErrorHelp(props: ErrorHelpProps) {
  return errorHelpSlot.values.map((Help, at) => <Help key={at} {...props} />)
}
