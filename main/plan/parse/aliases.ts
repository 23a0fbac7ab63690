import { readInvocation } from '../../../shared/command/invocation'
import { visible } from '../../../shared/util/bytes'
import type { Config } from '../../formats/config/config'
import { perFullRead, type RepositoryState } from '../../state/state'
import { gitRefuses } from '../refusal'

export interface Alias {
  name: string
  value: string
}

export const commandNamesOf = perFullRead((state) => state.reader.commandNames())

export const aliasValue = (config: Config, name: string): string | undefined =>
  config.get(`alias.${name.toLowerCase()}`) ?? config.get(`alias.${name}.command`)

export const aliasNames = (config: Config): string[] =>
  config.keys().flatMap((key) => /^alias\.(.*?)(\.command)?$/s.exec(key)?.[1] ?? [])

/** Unlike a shell, Git expands nothing in an alias, and lets a backslash escape any character outside single quotes. */
function wordsOf({ name, value }: Alias): string[] {
  const word = /(?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s'"\\])+/gs
  if (value.replace(word, '').trim() !== '')
    throw gitRefuses(`the alias ${visible(name)} has a quote that is never closed`)
  const unescaped = (text: string) => text.replace(/\\(.)/gs, '$1')
  return (value.match(word) ?? []).map((quoted) =>
    quoted.replace(
      /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\./gs,
      (piece, single?: string, double?: string) => single ?? unescaped(double ?? piece),
    ),
  )
}

/** Replaces aliases by their values, as Git would. One that starts with `!` is a shell command, and stays as it is. */
export async function expandAliases(state: RepositoryState, typed: readonly string[]) {
  const config = await state.config()
  const aliases: Alias[] = []
  for (let argv = [...typed]; ;) {
    const { name, nameAt, args } = readInvocation(argv)
    const value = aliasValue(config, name)
    // An alias never hides a command, and `git <alias> --help` only tells what it stands for.
    if (value === undefined || args[0] === '--help' || (await commandNamesOf(state)).installed.includes(name))
      return { argv, aliases }
    if (aliases.some((alias) => alias.name === name)) throw gitRefuses(`the alias ${visible(name)} expands to itself`)
    aliases.push({ name, value })
    if (value.startsWith('!')) return { argv, aliases }
    const words = wordsOf({ name, value })
    if (words.length === 0) throw gitRefuses(`the alias ${visible(name)} is empty`)
    argv = argv.toSpliced(nameAt, 1, ...words)
  }
}
