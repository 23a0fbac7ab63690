import { toText } from '../../../shared/util/bytes'
import { splitNul } from '../../fs/buffers'
import type { Git } from '../git'

export const readConfig = (git: Git): Promise<Uint8Array> => git.output(['config', '--list', '-z'])

/** The repository's own file, without what it includes. */
export const readOwnConfig = (git: Git): Promise<Uint8Array> => git.output(['config', '--local', '--list', '-z'])

function settingsIn(listing: Uint8Array): [key: string, value: string][] {
  return splitNul(listing)
    .map(toText)
    .map((record) => {
      const newline = record.indexOf('\n')
      return newline < 0 ? [record, 'true'] : [record.slice(0, newline), record.slice(newline + 1)]
    })
}

/** The variables of each section, such as `branch.main`, with their values and in their order. */
export function parseSections(listing: Uint8Array): Map<string, [string, string][]> {
  const sections = new Map<string, [string, string][]>()
  for (const [key, value] of settingsIn(listing)) {
    const name = key.slice(0, key.lastIndexOf('.'))
    sections.set(name, [...(sections.get(name) ?? []), [key.slice(name.length + 1), value]])
  }
  return sections
}

export class Config {
  private readonly values: Map<string, string>

  constructor(readonly listing: Uint8Array) {
    this.values = new Map(settingsIn(listing))
  }

  /** The section and the last part of `key` are in lower case, as Git lists them. */
  get(key: string): string | undefined {
    return this.values.get(key)
  }

  flag(key: string, otherwise = false): boolean {
    const value = this.get(key)
    return value === undefined ? otherwise : isTrue(value)
  }

  equals(other: Config): boolean {
    return JSON.stringify([...this.values]) === JSON.stringify([...other.values])
  }

  keys(): string[] {
    return [...this.values.keys()]
  }
}

export const isTrue = (value: string): boolean => !/^(false|no|off|0|)$/i.test(value)

export async function readGitmodules(git: Git): Promise<Uint8Array> {
  return (await git.attempt(['config', '--file=.gitmodules', '--list', '-z'])).stdout
}

/** The name of each submodule that .gitmodules declares, by its path. */
export async function readSubmoduleNames(git: Git): Promise<Map<string, string>> {
  const declared = new Config(await readGitmodules(git))
  const keys = declared.keys().filter((key) => /^submodule\..*\.path$/.test(key))
  return new Map(keys.map((key) => [declared.get(key)!, key.slice('submodule.'.length, -'.path'.length)]))
}
