import type { Grammar } from '../../../shared/features/explain/words/grammar'
import type { VerbDefinition } from '../../plan/verb'
import { optionTableOf } from '../../plan/parse/command'
import { OTHER_COMMANDS } from './other-commands'

/** Built from the verbs' own option tables, so that each word is explained the way that it is parsed. */
export function gitGrammar(verbs: readonly VerbDefinition[]): Grammar {
  const grammar: Grammar = {}
  for (const { name, help, options = [] } of OTHER_COMMANDS)
    if (help) grammar[name] = { help, options, unsupported: [] }
  for (const verb of verbs) {
    const { name, help, alias, isDefaultSubcommand, parentText } = verb
    if (help) grammar[name] = { ...optionTableOf(verb), help, alias, isDefaultSubcommand }
    if (parentText)
      grammar[name.split(' ')[0]!] = { options: [], unsupported: [], help: { text: parentText }, hasSubcommands: true }
  }
  return grammar
}
