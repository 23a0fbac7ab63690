import { resolve } from 'node:path'
import { asBytes, lowerCaseAscii } from '../../../shared/util/bytes'
import { parseRule, type Rule } from '../../../shared/pathspec/ignore-rules'
import { Cache } from '../store/cache'
import { expandHome, userFile } from '../store/config'
import { lstat, readBytes } from '../../fs/sync'
import type { Repo } from '../store/repo'

export interface IgnoreRule extends Rule {
  pattern: string
  line: number
  file: string
  /** The folder that its pattern starts from, with its slash. */
  base: string
}

const compiled = new Cache<Rule | null>(20_000)

/** Compiles one pattern of an ignore or attributes file. It is cached, since its automaton gets quicker with use. */
export function ruleOf(repo: Repo, pattern: string): Rule | null {
  const folds = repo.config.flag('core.ignorecase')
  const key = folds ? lowerCaseAscii(pattern) : pattern
  const rule = compiled.get(key) ?? compiled.keep(key, parseRule(asBytes(key)))
  return rule && folds
    ? { ...rule, matches: (path, isFolder) => rule.matches(asBytes(lowerCaseAscii(path)), isFolder) }
    : rule
}

export const linesOf = (text: string | null | undefined): string[] =>
  text ? text.replace(/^\xef\xbb\xbf/, '').split(/\r?\n/) : []

/** Reads a .gitignore or the like from the working tree. As in Git, a symlink is not followed. */
export const readRuleFile = (repo: Repo, path: string): string | null =>
  lstat(repo.at(path))?.isFile() ? readBytes(repo.at(path)) : null

export const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('/', path.length - 2) + 1)

/** The file that a setting such as core.excludesFile names, or else the file `name` in the user's Git config folder. */
export function configuredFile({ call, config, root }: Repo, key: string, name: string): string {
  return resolve(root ?? '', expandHome(call, config.get(key) ?? userFile(call, name)))
}

export class Ignores {
  private readonly inForce = new Map<string, IgnoreRule[]>()
  private readonly ignoredFolders = new Map<string, IgnoreRule | null>([['', null]])

  constructor(private readonly repo: Repo) {}

  /** The rule that decides for the path. As in Git, a `!` rule cannot re-include a path inside an ignored folder. */
  ruleFor(path: string, isFolder: boolean): IgnoreRule | null {
    const folder = parentOf(path)
    if (!this.ignoredFolders.has(folder)) {
      const rule = this.ruleFor(folder.slice(0, -1), true)
      this.ignoredFolders.set(folder, rule?.negated ? null : rule)
    }
    const fits = (rule: IgnoreRule) => rule.matches(asBytes(path.slice(rule.base.length)), isFolder)
    return this.ignoredFolders.get(folder) ?? this.rulesIn(folder).findLast(fits) ?? null
  }

  has(path: string, isFolder: boolean): boolean {
    return this.ruleFor(path, isFolder)?.negated === false
  }

  private rulesIn(folder: string): IgnoreRule[] {
    const known = this.inForce.get(folder)
    if (known) return known
    const own = this.parse(readRuleFile(this.repo, `${folder}.gitignore`), `${folder}.gitignore`, folder)
    const above = folder === '' ? this.outerRules() : this.rulesIn(parentOf(folder))
    return this.inForce.set(folder, own.length > 0 ? [...above, ...own] : above).get(folder)!
  }

  private outerRules(): IgnoreRule[] {
    const { repo } = this
    const [personal, local] = [configuredFile(repo, 'core.excludesfile', 'ignore'), `${repo.commonDir}/info/exclude`]
    return [
      ...this.parse(readBytes(personal), personal, ''),
      ...this.parse(readBytes(local), local.replace(repo.at(''), ''), ''),
    ]
  }

  private parse(text: string | null, file: string, base: string): IgnoreRule[] {
    return linesOf(text).flatMap((pattern, at) => {
      const rule = ruleOf(this.repo, pattern)
      return rule ? { ...rule, pattern: pattern.replace(/(?<!\\) +$/, ''), line: at + 1, file, base } : []
    })
  }
}
