import { shallow } from 'zustand/shallow'
import type { Action } from '../../../shared/model/action'
import { api } from '../../data/bridge'
import { follow, giveWay } from '../../data/memoize'
import { attempt, useApp } from '../../data/app'
import { useChanges } from '../../features/changes/store'
import { waitOutTypingIfManyPicked } from '../../features/changes/typing'
import { pause } from '../../data/pause'
import { heldAction, release, shownAction, useCommand, type Planned } from './store'

export async function planOf(action: Action): Promise<Planned> {
  return { action, plan: await api.plan(action, useApp.getState().settings.shell) }
}

/** Long enough that typing, or the pointer on its way through a menu, rehearses nothing. */
export const REHEARSAL_DELAY_MS = 200

export const isSameAction = (a: Action, b: Action) => a === b || JSON.stringify(a) === JSON.stringify(b)

async function sketchOf(action: Action, before: Planned | null): Promise<Planned> {
  const plan = await api.quickPlan(action, useApp.getState().settings.shell)
  // After a refresh the old plan stays up until the new one is in. Run checks it again in any case.
  const isRenewed =
    plan.isCommandOnly && before && isSameAction(before.action, action) && before.plan.shell === plan.shell
  return { action, plan: isRenewed ? before.plan : plan, isPending: plan.isCommandOnly }
}

async function askForPlans() {
  await giveWay()
  await waitOutTypingIfManyPicked()
  const [heldNow, shownNow] = [heldAction(), shownAction()]
  const shown = shownNow && (await sketchOf(shownNow, useCommand.getState().shown))
  const held = heldNow === shownNow ? shown : heldNow && (await sketchOf(heldNow, useCommand.getState().held))
  return () => useCommand.setState({ shown, held })
}

function pendingPlan(): Planned | undefined {
  const { shown, running } = useCommand.getState()
  return shown?.isPending && !running ? shown : undefined
}

/** Null if the command bar has moved on to another action meanwhile, which stops the rehearsal. */
async function rehearse(action: Action): Promise<Planned | null> {
  const stopWatching = useCommand.subscribe(({ shown, running }) => {
    if (running || (shown && isSameAction(shown.action, action))) return
    stopWatching()
    attempt(api.abandonPlan(action))
  })
  const plan = await api.planUnlessAbandoned(action, useApp.getState().settings.shell).finally(stopWatching)
  return plan && { action, plan }
}

async function askForRehearsal() {
  const sketch = pendingPlan()
  if (sketch && !useCommand.getState().pinned) await pause(REHEARSAL_DELAY_MS)
  const whole = sketch && pendingPlan() === sketch && (await rehearse(sketch.action))
  const completed = (planned: Planned | null) => (whole && planned === sketch ? whole : planned)
  return () => useCommand.setState(({ shown, held }) => ({ shown: completed(shown), held: completed(held) }))
}

export async function loadPresets(): Promise<void> {
  if (useCommand.getState().presets.length === 0) useCommand.setState({ presets: await api.presets() })
}

async function askForPresets() {
  await giveWay()
  await loadPresets()
  return () => undefined
}

async function askForParse() {
  const line = useCommand.getState().typed?.line
  const parsed = line === undefined ? null : await api.parseLine(line)
  return () => useCommand.setState(({ typed }) => ({ typed: typed && typed.line === line ? { line, parsed } : typed }))
}

export function keepPlanFresh(): void {
  follow([], () => [], askForPresets)
  follow([useCommand, useChanges], () => [shownAction(), heldAction(), useApp.getState().settings.shell], askForPlans)
  follow([useCommand], () => [pendingPlan()], askForRehearsal)
  follow([useCommand], () => [useCommand.getState().typed?.line], askForParse)
  // The picker's plan goes with its view.
  useApp.subscribe(
    ({ view }, before) =>
      view !== before.view && !useCommand.getState().pinned && !useCommand.getState().typed && release(),
  )
  // Picking other files withdraws whatever was waiting for Run.
  useChanges.subscribe((state, before) => {
    const keyOf = ({ mode, pattern, names }: typeof state) => [mode, pattern, names]
    const { pinned, typed } = useCommand.getState()
    if ((pinned || typed) && !shallow(keyOf(state), keyOf(before))) useCommand.setState({ pinned: null, typed: null })
  })
}
