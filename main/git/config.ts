import { toText } from '../../shared/bytes'
import { splitNul } from '../buffers'
import type { Git } from './git'

export const readConfig = (git: Git): Promise<Uint8Array> => git.output(['config', '--list', '-z'])

export class Config {
  private readonly values = new Map<string, string>()

  constructor(listing: Uint8Array) {
    for (const record of splitNul(listing).map(toText)) {
      const newline = record.indexOf('\n')
      if (newline < 0) this.values.set(record, 'true')
      else this.values.set(record.slice(0, newline), record.slice(newline + 1))
    }
  }

  /** The section and the last part of `key` are in lower case, as Git lists them. */
  get(key: string): string | undefined {
    return this.values.get(key)
  }

  flag(key: string, otherwise = false): boolean {
    const value = this.get(key)
    return value === undefined ? otherwise : isTrue(value)
  }

  keys(): string[] {
    return [...this.values.keys()]
  }
}

export const isTrue = (value: string): boolean => !/^(false|no|off|0|)$/i.test(value)

/** The name of each submodule that .gitmodules declares, by its path. */
export async function readSubmoduleNames(git: Git): Promise<Map<string, string>> {
  const declared = new Config((await git.attempt(['config', '--file=.gitmodules', '--list', '-z'])).stdout)
  const keys = declared.keys().filter((key) => /^submodule\..*\.path$/.test(key))
  return new Map(keys.map((key) => [declared.get(key)!, key.slice('submodule.'.length, -'.path'.length)]))
}
