import { readKnown, type KnownArguments } from '../../../../shared/command/find-options'
import { canonicalKey } from '../../../../shared/command/invocation'
import type { Config, Setting } from '../../../formats/config/config'

const QUERIES = 'get get-all get-regexp get-urlmatch get-color get-colorbool l list'
const REMOVALS = 'unset unset-all remove-section'
const WRITES = `${REMOVALS} add replace-all rename-section append comment= e edit`
const MODIFIERS = `global system local worktree f= file= blob= t= type= bool int bool-or-int bool-or-str path expiry-date
  fixed-value z null name-only includes no-includes show-origin show-scope default= all value=`
const negated = (options: string) => (options.match(/[\w-]{2,}/g) ?? []).map((name) => `no-${name}`).join(' ')
const POSITIVE = `${QUERIES} ${WRITES} ${MODIFIERS}`
const OPTIONS = `${POSITIVE} ${negated(POSITIVE)}`

/** Git may take back what `--unset --no-unset` asks for, and store a value instead. */
const surelyHas = (known: KnownArguments, options: string) => known.has(options) && !known.has(negated(options))

/** Git takes all that follows the key as operands: `git config user.name --get` sets the name to "--get". */
function readArguments(words: readonly string[]) {
  const keyAt = words.findIndex((_, at) => readKnown(words.slice(0, at + 1), OPTIONS)?.operands.length)
  return readKnown(keyAt < 0 || words[keyAt - 1] === '--' ? words : words.toSpliced(keyAt, 0, '--'), OPTIONS)
}

export function readsConfig(args: readonly string[]): boolean {
  if (/^(get|list|)$/.test(args[0] ?? '')) return true
  const known = readArguments(args)
  if (!known || known.has(WRITES)) return false
  return surelyHas(known, QUERIES) || (known.operands.length === 1 && known.operands[0]!.includes('.'))
}

/** The settings that a `git config` command would store. Null if its words do not show that. */
export function settingsStoredBy(args: readonly string[], config: Config): Setting[] | null {
  const subcommand = /^(set|unset|edit|(rename|remove)-section)$/.exec(args[0] ?? '')?.[0] ?? ''
  const known = readArguments(args.slice(subcommand ? 1 : 0))
  if (!known) return null
  const [first, second] = known.operands
  if (first === undefined || second === undefined || surelyHas(known, REMOVALS) || /^(unset|remove)/.test(subcommand))
    return []
  if (subcommand !== 'rename-section' && !known.has('rename-section'))
    return [{ key: canonicalKey(first), value: second }]
  if (known.has('no-rename-section')) return null
  const moved = config.sections().get(canonicalKey(`${first}.x`).slice(0, -2)) ?? []
  return moved.map(([variable, value]) => ({ key: canonicalKey(`${second}.${variable}`), value }))
}
