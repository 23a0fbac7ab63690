import { splitNul } from '../fs/buffers'
import { toText } from '../../shared/util/bytes'
import type { IdentityPart } from '../../shared/ipc/settings'
import type { Git } from './git'

/** The author's name and address, each with the variable or the setting that gives it, in Git's order of precedence. */
export async function readIdentityParts(git: Git): Promise<{ name: IdentityPart; email: IdentityPart }> {
  const [ident, listed] = await Promise.all([
    git.line(['var', 'GIT_AUTHOR_IDENT']),
    git.attempt(['config', '-z', '--show-scope', '--show-origin', '--get-regexp', '^(user|author)\\.(name|email)$']),
  ])
  // A record is a scope, an origin, and a key with its value.
  const fields = splitNul(listed.stdout).map(toText)
  const [, name = '', email = ''] = /^(.*) <(.*)> /.exec(ident ?? '') ?? []
  const partOf = (part: 'name' | 'email', guessed: string): IdentityPart => {
    const variable = `GIT_AUTHOR_${part.toUpperCase()}`
    if (process.env[variable]) return { value: process.env[variable], source: variable, scope: 'environment' }
    for (const key of [`author.${part}`, `user.${part}`]) {
      const at = fields.findLastIndex((field, at) => at % 3 === 2 && field.startsWith(`${key}\n`))
      if (at < 0) continue
      const source = `${key} in ${fields[at - 1]!.replace(/^file:|:$/, '')}`
      return { value: fields[at]!.slice(key.length + 1), source, scope: fields[at - 2]! }
    }
    return { value: guessed, source: null, scope: null }
  }
  return { name: partOf('name', name), email: partOf('email', email) }
}
