import { Fragment } from 'react'
import type { LineActions } from '../../diff/props'
import { lineActionsSlot, type LineOwner } from './slots'

/** Those of all features. Each feature's buttons come before those of the features listed earlier. */
export function lineActionsFor(owner: LineOwner): LineActions | undefined {
  const all = lineActionsSlot.values.flatMap((actionsFor) => actionsFor(owner) ?? []).reverse()
  if (all.length === 0) return undefined
  return {
    buttons: (lines, noun) => all.map(({ buttons }, at) => <Fragment key={at}>{buttons(lines, noun)}</Fragment>),
    handleKey: (key, lines) => all.some(({ handleKey }) => handleKey(key, lines)),
  }
}
