import type { Action } from '../../shared/action'
import { api } from '../api'
import { follow } from '../frame/follow'
import { useApp } from '../frame/store'
import { useChanges } from '../changes/store'
import { heldAction, shownAction, useCommand, type Planned } from './store'

export async function planOf(action: Action): Promise<Planned> {
  return { action, plan: await api.plan(action, useApp.getState().settings.shell) }
}

async function askForPlans() {
  const [heldNow, shownNow] = [heldAction(), shownAction()]
  const shown = shownNow && (await planOf(shownNow))
  const held = heldNow === shownNow ? shown : heldNow && (await planOf(heldNow))
  return () => useCommand.setState({ shown, held })
}

async function askForParse() {
  const line = useCommand.getState().typed?.line
  const parsed = line === undefined ? null : await api.parseLine(line)
  return () => useCommand.setState(({ typed }) => ({ typed: typed && typed.line === line ? { line, parsed } : typed }))
}

export function keepPlanFresh(): void {
  follow([useCommand, useChanges], () => [shownAction(), heldAction(), useApp.getState().settings.shell], askForPlans)
  follow([useCommand], () => [useCommand.getState().typed?.line], askForParse)
  // Picking other files withdraws whatever was waiting for Run.
  useChanges.subscribe((state, before) => {
    const keyOf = ({ mode, pattern, names }: typeof state) => [mode, pattern, names]
    if (keyOf(state).some((part, at) => part !== keyOf(before)[at])) useCommand.setState({ pinned: null, typed: null })
  })
}
