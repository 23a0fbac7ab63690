import { lastWordOf, type CommandCompletion } from '../../../../shared/features/command/completion'
import { readInvocation } from '../../../../shared/command/invocation'
import type { OptionHelp } from '../../../git/help/options'
import { aliasNames, aliasValue, commandNamesOf, expandAliases } from '../../../plan/parse/aliases'
import { folderOfCommand } from '../../../plan/parse/folder'
import type { QueryContext } from '../../../plan/query-context'
import type { PlanContext } from '../../../plan/verb'
import { perFullRead, type RepositoryState } from '../../../state/state'
import { MAX_COMPLETIONS, completeOperand, operandsOf, operandsOfValue, type Operand } from './operands'
import { completeFolder } from './paths'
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

async function completeArgument(context: PlanContext, syntaxOf: SyntaxLookup, argv: string[], typed: string) {
  const { state } = context
  const invocation = readInvocation((await expandAliases(state, argv)).argv)
  const { name, args: rest } = invocation
  const folder = await folderOfCommand(context, invocation)
  const { subcommands } = await syntaxOf([name])
  const first = rest.find((word) => !word.startsWith('-'))
  const isBareStash = name === 'stash' && (rest[0] ?? typed).startsWith('-')
  const command = isBareStash ? [name, 'push'] : first && subcommands.includes(first) ? [name, first] : [name]
  const { options } = await syntaxOf(command)
  // Nothing is known of the refs and the files of another repository.
  const complete = async (operands: Operand[], text: string) =>
    folder === null
      ? []
      : (await Promise.all(operands.map((each) => completeOperand(state, folder, each, text)))).flat()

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

async function candidatesFor(context: PlanContext, syntaxOf: SyntaxLookup, before: string[], typed: string) {
  if (before[0] !== 'git') return []
  const { nameAt } = readInvocation(before)
  if (nameAt < before.length) return completeArgument(context, syntaxOf, before, typed)
  if (nameAt === before.length)
    return typed.startsWith('-') ? completeOption(GLOBAL_OPTIONS, typed) : completeName(context.state, typed)
  const from = before.at(-1) === '-C' ? await folderOfCommand(context, readInvocation(before.slice(0, -1))) : null
  return from === null ? [] : completeFolder(context.state, from, typed)
}

export function completionQueries({ state, place, verbs }: QueryContext) {
  const syntaxOf = syntaxLookup(async () => (await state()).reader)
  return {
    async completeCommand(text: string): Promise<CommandCompletion[]> {
      const [word, context] = [lastWordOf(text), { state: await state(), place, verbs }]
      // Completions are an aid: where Git cannot be asked, as with the built-in backend, there are none.
      const candidates = word ? await candidatesFor(context, syntaxOf, word.before, word.value).catch(() => []) : []
      const unique = new Map<string, CommandCompletion>()
      for (const each of candidates) if (!unique.has(each.text)) unique.set(each.text, each)
      // A word that is whole comes first, so that Tab does not turn it into a longer one.
      const whole = unique.get(word?.value ?? '')
      if (whole && unique.size === 1) return []
      return [...new Set([...(whole ? [whole] : []), ...unique.values()])].slice(0, MAX_COMPLETIONS)
    },
  }
}
