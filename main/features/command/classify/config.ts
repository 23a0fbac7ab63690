import { readKnown } from '../../../../shared/command/find-options'
import { canonicalKey } from '../../../../shared/command/invocation'
import type { Config, Setting } from '../../../formats/config/config'
import { CONFIG_MODIFIERS } from './reads'

const REMOVALS = 'unset unset-all remove-section'
const OPTIONS = `${CONFIG_MODIFIERS} ${REMOVALS} add replace-all rename-section all append value= comment= e edit`

/** The settings that a `git config` command would store. Null if its words do not show that. */
export function settingsStoredBy(args: readonly string[], config: Config): Setting[] | null {
  const subcommand = /^(set|unset|edit|(rename|remove)-section)$/.exec(args[0] ?? '')?.[0] ?? ''
  const words = args.slice(subcommand ? 1 : 0)
  // Git takes all that follows the key as operands, so a value may start with a dash.
  const keyAt = words.findIndex(
    (word, at) => !word.startsWith('-') && readKnown(words.slice(0, at + 1), OPTIONS)?.operands.length,
  )
  const known = readKnown(keyAt < 0 ? words : words.toSpliced(keyAt, 0, '--'), OPTIONS)
  if (!known) return null
  const [first, second] = known.operands
  if (first === undefined || second === undefined || known.has(REMOVALS) || /^(unset|remove)/.test(subcommand))
    return []
  if (subcommand !== 'rename-section' && !known.has('rename-section'))
    return [{ key: canonicalKey(first), value: second }]
  const moved = config.sections().get(canonicalKey(`${first}.x`).slice(0, -2)) ?? []
  return moved.map(([variable, value]) => ({ key: canonicalKey(`${second}.${variable}`), value }))
}
