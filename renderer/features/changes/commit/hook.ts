// Runs prepare-commit-msg for the box: only when the user turns to the box, and only where they have allowed it.
import { shownRoot, useApp } from '../../../data/app'
import { api } from '../../../data/bridge'
import { showError } from '../../../data/notices'
import { perRepository } from '../../../data/per-repository'
import { changeSettings } from '../../../data/settings'
import { useMessage } from '../message'
import { currentBox } from './box'

const runs = perRepository<{ key: string; ended: Promise<void> }>('while-open')

export const useIsHookAllowed = (): boolean => useApp(({ settings }) => settings.messageHooks.includes(shownRoot()!))

/** Runs the hook, unless it has run for the same branch, commit and template. */
export async function runHook(): Promise<void> {
  const [root, key] = [shownRoot()!, currentBox()?.hookKey]
  if (!key || !useApp.getState().settings.messageHooks.includes(root)) return
  if (runs.get(root)?.key !== key) {
    const keep = (text: string) =>
      void (runs.get(root)?.key === key && useMessage.setState({ fromHook: { key, text } }, root))
    runs.set(root, { key, ended: api.runMessageHook().then(keep, showError) })
  }
  await runs.get(root)!.ended
}

export function allowHook(isAllowed: boolean): void {
  const others = useApp.getState().settings.messageHooks.filter((root) => root !== shownRoot())
  changeSettings({ messageHooks: isAllowed ? [...others, shownRoot()!] : others })
}
