import type { Options } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import type { OptionSpec } from '../../../shared/command/options'
import { gitRefuses } from '../../plan/refusal'
import { PROGRESS, QUIET, VERBOSE } from '../../plan/common-options'

/** The options that fetch, push and clone share. */
export const TRANSFER_OPTIONS: OptionSpec[] = [
  { name: 'ipv4', short: '4', group: 'family' },
  { name: 'ipv6', short: '6', group: 'family' },
  PROGRESS,
  QUIET,
  VERBOSE,
]

export function requireCounts(options: Options, ...names: string[]): void {
  for (const name of names) {
    const value = options[name]
    if (typeof value !== 'string' || /^0*[1-9]\d{0,9}$/.test(value)) continue
    throw gitRefuses(`--${name} takes a positive number, not '${visible(value)}'`)
  }
}

export function requireOneOf(options: Options, ...names: string[]): void {
  const [first, second] = names.filter((name) => options[name])
  if (second) throw gitRefuses(`--${first} and --${second} cannot be used together`)
}
