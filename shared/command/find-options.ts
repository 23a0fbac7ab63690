// Two ways to read a command's options without having the whole table of them. Options are listed in a string, such as
// 'x exec s= strategy=': letters and long names, with `=` after one that needs a value, and `?` after one that may have
// a value attached.

function tableOf(list: string): Map<string, '' | '=' | '?'> {
  const entries = list.match(/\S+/g) ?? []
  return new Map(
    entries.map((entry) => [entry.replace(/[=?]$/, ''), (/[=?]$/.exec(entry)?.[0] ?? '') as '' | '=' | '?']),
  )
}

export interface FoundOption {
  name: string
  value?: string
}

function lettersIn(word: string, next: string | undefined, table: ReturnType<typeof tableOf>): FoundOption[] {
  const found: FoundOption[] = []
  // Git stops with an error at a character that can be no option.
  for (let at = 1; /\w/.test(word[at] ?? ''); at++) {
    const [name, rest] = [word[at]!, word.slice(at + 1)]
    if (table.get(name)) return [...found, { name, value: rest || (table.get(name) === '=' ? next : undefined) }]
    found.push({ name })
  }
  return found
}

const endsWithValueLetter = (word: string, table: ReturnType<typeof tableOf>) =>
  lettersIn(word, undefined, table).length === word.length - 1 && table.get(word.at(-1)!) === '='

/**
 * Every word that Git might read as one of the `wanted` options, abbreviated or not. It may find one too many, such as
 * a value that looks like an option, but misses none. That is why it also looks beyond `--`, which can be a value itself.
 * `others` lists the command's other options that take a value. Only its letters count, so that `-mfix` is not read as
 * `-f -i -x`.
 */
export function findOptions(args: readonly string[], wanted: string, others = ''): FoundOption[] {
  const [sought, table] = [tableOf(wanted), tableOf(`${others} ${wanted}`)]
  const found: FoundOption[] = []
  for (let at = 0; at < args.length; at++) {
    const [word, next] = [args[at]!, args[at + 1]]
    const [, typed, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? []
    if (typed) {
      for (const [name, kind] of sought)
        if (name.length > 1 && name.startsWith(typed))
          found.push({ name, value: attached ?? (kind === '=' ? next : undefined) })
    } else if (word.startsWith('-')) {
      found.push(...lettersIn(word, next, table).filter(({ name }) => sought.has(name)))
      // After another option, this word could be that one's value, and the next word an option after all. Not so if
      // Git would reject that word, as it would a message such as "-p is gone".
      const isRejected =
        /^-\w*\s/.test(next ?? '') && lettersIn(next!, undefined, table).every(({ name }) => !table.get(name))
      if (endsWithValueLetter(word, table) && (isRejected || !/^-[^=]*$/.test(args[at - 1] ?? ''))) at++
    }
  }
  return found
}

/** Whether the word after this option is its value. A long name may be abbreviated; of letters, the last one counts. */
export function takesNextWord(option: string, list: string): boolean {
  const table = tableOf(list)
  if (option.startsWith('--')) {
    const typed = option.slice(2)
    const fitting = [...table].filter(([name]) => name.length > 1 && name.startsWith(typed))
    return (fitting.find(([name]) => name === typed) ?? fitting[0])?.[1] === '='
  }
  return endsWithValueLetter(option, table)
}

export interface KnownArguments {
  options: FoundOption[]
  operands: string[]
  /** How many operands came before `--`; null if there was none. */
  separatorAt: number | null
  /** Whether any of the options in this list was given. */
  has: (names: string) => boolean
}

/** Null unless every option is one of `known`, and is spelled in full. */
export function readKnown(args: readonly string[], known: string): KnownArguments | null {
  const table = tableOf(known)
  const [options, operands]: [FoundOption[], string[]] = [[], []]
  let separatorAt: number | null = null
  for (let at = 0; at < args.length; at++) {
    const word = args[at]!
    const [, name, attached] = /^--([^=]{2,})(?:=(.*))?$/s.exec(word) ?? []
    if (separatorAt !== null || !/^-./s.test(word)) operands.push(word)
    else if (word === '--') separatorAt = operands.length
    else if (name) options.push({ name, value: attached ?? (table.get(name) === '=' ? args[++at] : undefined) })
    else {
      const letters = lettersIn(word, args[at + 1], table)
      const lastKind = table.get(letters.at(-1)?.name ?? '')
      if (!lastKind && letters.length < word.length - 1) return null
      if (lastKind === '=' && letters.length === word.length - 1) at++
      options.push(...letters)
    }
  }
  if (!options.every(({ name }) => table.has(name))) return null
  return { options, operands, separatorAt, has: (names) => options.some(({ name }) => tableOf(names).has(name)) }
}
