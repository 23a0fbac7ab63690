import { asBytes, type Bytes } from '../util/bytes'
import { ancestorsOf, baseName } from '../util/paths'
import { Automaton } from './automaton'
import { escapeWildcards } from './literal'
import { compileWildcard } from './wildcard'

/** One line of a top-level .gitignore or of a sparse-checkout file. */
export interface Rule {
  negated: boolean
  matches: (path: Bytes, isFolder: boolean) => boolean
}

export function parseRule(line: Bytes): Rule | null {
  const trimmed = line.replace(/\r$/, '').replace(/(?<!\\) +$/, '')
  if (trimmed === '' || trimmed.startsWith('#')) return null
  const negated = trimmed.startsWith('!')
  const foldersOnly = trimmed.endsWith('/')
  const pattern = trimmed.slice(negated ? 1 : 0, foldersOnly ? -1 : undefined)
  const anchored = pattern.includes('/')
  const { steps, flaw } = compileWildcard(pattern.replace(/^\//, ''), { glob: true, icase: false })
  const automaton = new Automaton(steps)
  return {
    negated,
    matches: (path, isFolder) =>
      !flaw && (isFolder || !foldersOnly) && automaton.matches(anchored ? path : baseName(path)),
  }
}

/** The last rule that matches the path decides. If none does, its parent folders are tried, the nearest first. */
export function rulesSelect(rules: readonly Rule[], path: Bytes, isFolder = false): boolean {
  for (const candidate of [path, ...ancestorsOf(path).reverse()]) {
    const rule = rules.findLast((rule) => rule.matches(candidate, isFolder || candidate !== path))
    if (rule) return !rule.negated
  }
  return false
}

/** A rule that matches only this path. A rule cannot hold a line break, so `?` replaces one. */
export function ruleForPath(path: Bytes): Bytes {
  return asBytes(`/${escapeWildcards(path)}`.replace(/[\r\n]/g, '?').replace(/ $/, '\\ '))
}
