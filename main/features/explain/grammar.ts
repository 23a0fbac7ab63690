import type { Grammar } from '../../../shared/features/explain/words/grammar'
import type { VerbDefinition } from '../../plan/verb'
import { optionTableOf } from '../../plan/parse/command'
import { OTHER_COMMANDS } from './other-commands'

/** Taken from the tables that commands are parsed and spelled with, so that a word is explained as it is read. */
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
