import { settingsIn, type Invocation } from '../../../../shared/command/invocation'
import { optionsOf } from '../../../../shared/command/value-options'
import { lookUp } from '../../../../shared/util/look-up'

const PATCH = 'p patch'

/** With these options Git asks what to work on, or has the user edit it. */
const ASKING: Record<string, string> = {
  add: `${PATCH} i interactive e edit`,
  stage: `${PATCH} i interactive e edit`,
  am: 'i interactive',
  checkout: PATCH,
  clean: 'i interactive',
  commit: `${PATCH} interactive`,
  config: 'e edit',
  rebase: 'i interactive edit-todo',
  replace: 'e edit',
  reset: PATCH,
  restore: PATCH,
  stash: PATCH,
}

const ASKING_SUBCOMMANDS: Record<string, string> = { config: 'edit', history: 'split' }

/** `rebaseSetting` is what the config makes `git pull` do. */
export function isInteractive(invocation: Invocation, rebaseSetting: string | undefined): boolean {
  const { name, args } = invocation
  const settings = settingsIn(invocation)
  if (/^(rebase|pull)$/.test(name) && settings.some(({ key }) => key === 'sequence.editor')) return false
  if (name === 'pull') {
    const typed = optionsOf(invocation, 'r? rebase? no-rebase').at(-1)
    const mode = typed ? typed.value : (settings.findLast(({ key }) => key.endsWith('.rebase'))?.value ?? rebaseSetting)
    return /^i(nteractive)?$/.test(mode ?? '')
  }
  const subcommand = lookUp(ASKING_SUBCOMMANDS, name)
  return (
    (subcommand !== undefined && args[0] === subcommand) || optionsOf(invocation, lookUp(ASKING, name) ?? '').length > 0
  )
}
