import { toText } from '../../../shared/util/bytes'
import { splitNul } from '../../fs/buffers'

export interface Setting {
  /** As `git config --list` prints it: in lower case, except for the subsection, as in `branch.Main.remote`. */
  key: string
  /** Null for a key that has no `=`, which means true. */
  value: string | null
}

/** Git's own limit on nested includes. */
export const MAX_INCLUDE_DEPTH = 10

export const isTrue = (value: string): boolean => !/^(false|no|off|0|)$/i.test(value)

/** The file that a setting includes, and the condition if it is an `includeIf`. Null for any other setting. */
export function includeIn({ key, value }: Setting): { path: string; condition?: string } | null {
  const match = /^include(?:if\.(.*))?\.path$/s.exec(key)
  return match && value ? { path: value, condition: match[1] } : null
}

/** Each record of `git config --list -z` is a key, then a newline and the value if it has one. */
function parseListing(listing: Uint8Array): Setting[] {
  return splitNul(listing)
    .map(toText)
    .map((record) => {
      const newline = record.indexOf('\n')
      return newline < 0
        ? { key: record, value: null }
        : { key: record.slice(0, newline), value: record.slice(newline + 1) }
    })
}

/** Settings in the order in which Git reads them. Every `key` is spelled as in `Setting`. */
export class Config {
  readonly settings: readonly Setting[]
  /** The last value of each key, which is the one that counts. */
  private readonly values: Map<string, string>

  /** From the settings of parsed files, or from the output of `git config --list -z`. */
  constructor(source: readonly Setting[] | Uint8Array) {
    this.settings = 'buffer' in source ? parseListing(source) : source
    this.values = new Map(this.settings.map(({ key, value }) => [key, value ?? 'true']))
  }

  get(key: string): string | undefined {
    return this.values.get(key)
  }

  all(key: string): string[] {
    return this.settings.filter((setting) => setting.key === key).map(({ value }) => value ?? 'true')
  }

  flag(key: string, otherwise = false): boolean {
    const value = this.get(key)
    return value === undefined ? otherwise : isTrue(value)
  }

  keys(): string[] {
    return [...this.values.keys()]
  }

  /** The first key that matches the pattern and whose value is true. */
  findEnabled(pattern: RegExp): string | undefined {
    return this.keys().find((key) => pattern.test(key) && this.flag(key))
  }

  /** The variables of each section, such as `branch.main`, with their values and in their order. */
  sections(): Map<string, [variable: string, value: string][]> {
    const sections = new Map<string, [string, string][]>()
    for (const { key, value } of this.settings) {
      const name = key.slice(0, key.lastIndexOf('.'))
      sections.set(name, [...(sections.get(name) ?? []), [key.slice(name.length + 1), value ?? 'true']])
    }
    return sections
  }

  equals(other: Config): boolean {
    return JSON.stringify([...this.values]) === JSON.stringify([...other.values])
  }
}
