import type { AppEvent } from '../../shared/ipc'
import { api, onEvent } from '../data/bridge'
import { showWorkspace } from '../data/switching'
import { attempt, notify } from '../data/notices'
import { watchFirstPaint } from '../data/query/order'
import { startSharedQueries } from '../data/query/shared-query'
import { runMenuCommand } from './commands'
import { useApp } from '../data/app'
import { FEATURES } from './features'
import { handleKeys } from './keys'

function handle(event: AppEvent, started: Promise<void>): void {
  if (event.kind === 'workspace') attempt(showWorkspace(event.workspace))
  else if (event.kind === 'tabs') useApp.setState({ tabs: event.tabs })
  // A notice belongs to the repository that is shown, so one from the start has to wait for the first repository.
  else if (event.kind === 'problem') attempt(started.then(() => notify('error', event.problem)))
  else if (event.kind === 'menu' && (!useApp.getState().isSwitching || event.command.endsWith('-repository')))
    runMenuCommand(event.command)
  for (const feature of FEATURES) feature.onEvent?.(event)
}

/** Without this, the first text would be laid out twice: with a fallback font, and again once its own has loaded. */
const loadFonts = () =>
  Promise.allSettled(['Inter Latin', 'JetBrains Mono Latin'].map((name) => document.fonts.load(`1em "${name}"`)))

async function showFirstWorkspace(): Promise<void> {
  const fonts = loadFonts()
  const { workspace, ...rest } = await api.start()
  useApp.setState(rest)
  await showWorkspace(workspace)
  await fonts
  useApp.setState({ isStarted: true })
}

/** Starts the features, and connects them to the main process. */
export function connect(): Promise<void> {
  for (const { slots = [] } of FEATURES) slots.forEach((fill) => fill())
  for (const feature of FEATURES) feature.start?.()
  watchFirstPaint()
  startSharedQueries()
  handleKeys()
  const started = showFirstWorkspace()
  onEvent((event) => handle(event, started))
  return started
}
