import type { OptionTable } from '../../../command/options'
import type { OptionSpec } from '../../../model/verbs'

/** The options of each Git command, by the words after "git". */
export type Grammar = Record<string, OptionTable>

const flags = (...names: string[]): OptionSpec[] => names.map((name) => ({ name }))
const table = (...options: OptionSpec[]): OptionTable => ({ options, unsupported: [] })

/** Commands that are shown, but that no verb parses. */
export const SHOWN_ONLY: Grammar = {
  apply: table({ name: 'cached' }, { name: 'whitespace', value: 'action' }),
  config: table({ name: 'global' }),
  'update-index': table({ name: 'cacheinfo', value: 'entry' }),
  log: table(
    ...flags(
      'graph',
      'oneline',
      'date-order',
      'all',
      'branches',
      'remotes',
      'tags',
      'no-walk',
      'follow',
      'end-of-options',
    ),
    { name: 'regexp-ignore-case', short: 'i' },
    { name: 'fixed-strings', short: 'F' },
    { name: 'grep', value: 'text' },
    { name: 'author', value: 'text' },
    { name: 'S', value: 'text' },
    { name: 'G', value: 'pattern' },
  ),
}
