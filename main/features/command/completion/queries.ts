import { lastWordOf, type CommandCompletion } from '../../../../shared/features/command/completion'
import { readInvocation } from '../../../../shared/command/invocation'
import type { OptionHelp } from '../../../git/help/options'
import { aliasNames, aliasValue, commandNamesOf, expandAliases } from '../../../plan/parse/aliases'
import type { QueryContext } from '../../../plan/query-context'
import { perFullRead, type RepositoryState } from '../../../state/state'
import { MAX_COMPLETIONS, completeOperand, operandsOf, operandsOfValue, type Operand } from './operands'
import { GLOBAL_OPTIONS, syntaxLookup } from './syntax'

type SyntaxLookup = ReturnType<typeof syntaxLookup>

const summariesOf = perFullRead((state) => state.reader.commandSummaries())

/** The everyday commands and the user's own come first. Plumbing is offered only once a letter is typed. */
async function completeName(state: RepositoryState, typed: string): Promise<CommandCompletion[]> {
  const [{ common, installed }, summaries, config] = await Promise.all([
    commandNamesOf(state),
    summariesOf(state),
    state.config(),
  ])
  const others = typed === '' ? [] : installed.filter((name) => !name.includes('--'))
  const detailOf = (name: string) =>
    installed.includes(name) ? summaries.get(name) : `alias for ${aliasValue(config, name) ?? ''}`
  return [...[...common, ...aliasNames(config)].sort(), ...others]
    .filter((name) => name.startsWith(typed))
    .map((name) => ({ kind: 'command', label: name, detail: detailOf(name), text: name }))
}

const completeOption = (options: OptionHelp[], typed: string): CommandCompletion[] =>
  options
    .filter(({ flag }) => flag.startsWith(typed))
    .map(({ flag, summary }) => ({ kind: 'option', label: flag, detail: summary, text: flag }))

/** The option that takes the word after `word` as its value. Of several letters, only the last can. */
function awaitingValue(options: OptionHelp[], word = ''): OptionHelp | undefined {
  const letter = /^-[a-zA-Z]+$/.test(word) ? `-${word.at(-1)}` : null
  return options.find(({ flag, short, value }) => value && (short === letter || flag.replace(/=$/, '') === word))
}

async function completeArgument(state: RepositoryState, syntaxOf: SyntaxLookup, argv: string[], typed: string) {
  const { name, args: rest } = readInvocation((await expandAliases(state, argv)).argv)
  const { subcommands } = await syntaxOf([name])
  const first = rest.find((word) => !word.startsWith('-'))
  const isBareStash = name === 'stash' && (rest[0] ?? typed).startsWith('-')
  const command = isBareStash ? [name, 'push'] : first && subcommands.includes(first) ? [name, first] : [name]
  const { options } = await syntaxOf(command)
  const complete = async (operands: Operand[], text: string) =>
    (await Promise.all(operands.map((operand) => completeOperand(state, operand, text)))).flat()

  const isAfterSeparator = rest.includes('--')
  const awaiting = isAfterSeparator ? undefined : awaitingValue(options, rest.at(-1))
  if (awaiting) return complete(operandsOfValue(awaiting.value!), typed)
  if (typed.startsWith('-') && !isAfterSeparator) {
    const [flag] = /^--[^=]+=/.exec(typed) ?? []
    if (!flag) return completeOption(options, typed)
    const operands = operandsOfValue(awaitingValue(options, flag.slice(0, -1))?.value ?? '')
    return (await complete(operands, typed.slice(flag.length))).map((each) => ({ ...each, text: flag + each.text }))
  }
  if (subcommands.length > 0 && first === undefined && command.length === 1) {
    const matching = subcommands.filter((each) => each.startsWith(typed))
    return matching.map((text): CommandCompletion => ({ kind: 'command', label: text, text }))
  }
  const position = rest.filter((word, at) => !word.startsWith('-') && !awaitingValue(options, rest[at - 1])).length
  return complete(operandsOf(command, position, isAfterSeparator), typed)
}

async function candidatesFor(state: RepositoryState, syntaxOf: SyntaxLookup, before: string[], typed: string) {
  if (before[0] !== 'git') return []
  const { globals, nameAt } = readInvocation(before)
  if (nameAt > before.length) return []
  if (nameAt === before.length)
    return typed.startsWith('-') ? completeOption(GLOBAL_OPTIONS, typed) : completeName(state, typed)
  const candidates = await completeArgument(state, syntaxOf, before, typed)
  // Our paths start at the root, and the command's would not.
  return globals.some(({ flag }) => flag === '-C')
    ? candidates.filter(({ kind }) => kind !== 'file' && kind !== 'folder')
    : candidates
}

export function completionQueries({ state }: QueryContext) {
  const syntaxOf = syntaxLookup(async () => (await state()).reader)
  return {
    async completeCommand(text: string): Promise<CommandCompletion[]> {
      const [word, current] = [lastWordOf(text), await state()]
      // Completions are an aid: where Git cannot be asked, as with the built-in backend, there are none.
      const candidates = word ? await candidatesFor(current, syntaxOf, word.before, word.value).catch(() => []) : []
      const unique = new Map<string, CommandCompletion>()
      for (const each of candidates) if (!unique.has(each.text)) unique.set(each.text, each)
      // A word that is whole comes first, so that Tab does not turn it into a longer one.
      const whole = unique.get(word?.value ?? '')
      if (whole && unique.size === 1) return []
      return [...new Set([...(whole ? [whole] : []), ...unique.values()])].slice(0, MAX_COMPLETIONS)
    },
  }
}
