// The options and subcommands with which a built-in command starts a program, or writes outside the repository.
import { settingsIn, type Invocation } from '../../../../shared/command/invocation'
import { optionsOf } from '../../../../shared/command/value-options'
import { visible } from '../../../../shared/util/bytes'
import { lookUp } from '../../../../shared/util/look-up'
import { WITHOUT_EFFECT } from '../../../plan/parse/command'
import { isOwnStrategy } from '../../../trust/settings'
import { isPlainSetting } from './settings'

const PLAIN_GLOBALS =
  /^(-[Cc]|--((no-)?literal|(no)?glob|icase)-pathspecs|--no-replace-objects|--no-lazy-fetch|--attr-source)$/
/** With no value, these print something and end. */
export const QUERIES = /^--(exec|html|man|info)-path$/

const PROGRAM_OPTIONS: Record<string, string> = {
  archive: 'exec= remote=',
  fetch: 'upload-pack=',
  grep: 'O? open-files-in-pager? ext-grep',
  'ls-remote': 'u= upload-pack= exec=',
  pull: 'upload-pack=',
  push: 'receive-pack= exec=',
  rebase: 'x= exec=',
}

const PLACE_OPTIONS: Record<string, string> = {
  apply: 'unsafe-paths build-fake-ancestor=',
  'checkout-index': 'prefix= temp stage=',
  config: 'global system f= file=',
  'fast-export': 'export-marks=',
  fsck: 'lost-found',
  'fsck-objects': 'lost-found',
  'read-tree': 'index-output=',
  submodule: 'reference=',
}

const PROGRAM_SUBCOMMANDS: Record<string, RegExp> = { bisect: /^(run|visualize|view)$/, submodule: /^foreach$/ }

/** These take options of their own that start like those of a diff. */
const TAKES_NO_DIFF_OPTIONS =
  /^(add|stage|am|apply|branch|checkout|clean|commit|config|fetch|grep|ls-files|merge|pull|rebase|restore|switch|tag)$/

const flagOf = (name: string) => (name.length === 1 ? `-${name}` : `--${name}`)

export function reasonInGlobals(invocation: Invocation): string | null {
  const isPlain = ({ flag, value }: Invocation['globals'][number]) =>
    PLAIN_GLOBALS.test(flag) ||
    WITHOUT_EFFECT.includes(flag) ||
    flag === '--list-cmds' ||
    (QUERIES.test(flag) && value === undefined)
  const option = invocation.globals.find((each) => !isPlain(each))
  if (option) return `${visible(option.flag)} can lead Git to another repository or program.`
  const setting = settingsIn(invocation).find(({ key, value }) => !isPlainSetting(key, value))
  return setting ? `The setting ${visible(setting.key)} may name a program or a place outside this repository.` : null
}

/** Why the command can be neither read nor rehearsed without consent, in a sentence. Null if its words give no reason. */
export function reasonOutside(invocation: Invocation, isRead: boolean): string | null {
  const { name, args } = invocation
  const first = (list: string | undefined) => (list ? optionsOf(invocation, list)[0]?.name : undefined)
  const takesDiffOptions = !TAKES_NO_DIFF_OPTIONS.test(name)
  const program = first(lookUp(PROGRAM_OPTIONS, name)) ?? (takesDiffOptions ? first('ext-diff') : undefined)
  if (program) return `${flagOf(program)} starts another program.`

  const subcommand = args.find((word) => !word.startsWith('-')) ?? ''
  if (lookUp(PROGRAM_SUBCOMMANDS, name)?.test(subcommand)) return `git ${name} ${subcommand} starts another program.`

  const strategies = /^(merge|rebase|pull)$/.test(name)
    ? 's= strategy='
    : /^(cherry-pick|revert)$/.test(name)
      ? 'strategy='
      : ''
  const strategy = optionsOf(invocation, strategies).find(({ value }) => value !== undefined && !isOwnStrategy(value))
  if (strategy) return `The merge strategy ${visible(strategy.value!)} is another program.`

  // To read another config file is harmless.
  const places = isRead && name === 'config' ? undefined : lookUp(PLACE_OPTIONS, name)
  const place = first(places) ?? (takesDiffOptions ? first('output=') : undefined)
  return place ? `${flagOf(place)} makes Git write to a place that a preview cannot cover.` : null
}
