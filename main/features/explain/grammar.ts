import { SHOWN_ONLY, type Grammar } from '../../../shared/features/explain/words/grammar'
import { optionTableOf } from '../../plan/parse-command'
import { VERBS } from '../../engine/verbs'
import { SETUP_VERBS } from '../remotes/setup/verbs'

/** Taken from the tables that commands are parsed and spelled with, so that a word is explained as it is read. */
export const gitGrammar = (): Grammar => ({
  ...SHOWN_ONLY,
  ...Object.fromEntries(SETUP_VERBS),
  ...Object.fromEntries(
    VERBS.filter(({ typable }) => typable !== false).map((verb) => [verb.name, optionTableOf(verb)]),
  ),
})
