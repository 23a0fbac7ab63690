import { asBytes } from '../../../shared/util/bytes'
import { cUnquote } from '../../../shared/util/c-quote'
import type { Entry } from '../../../shared/model/entry'
import type { Rule } from '../../../shared/pathspec/ignore-rules'
import type { AttributeValue } from '../../../shared/pathspec/magic'
import { bytesOf } from '../../fs/buffers'
import { isRegular } from '../store/trees'
import { readBytes } from '../../fs/sync'
import type { Index } from '../store/staging-area'
import type { Repo } from '../store/repo'
import { configuredFile, linesOf, parentOf, readRuleFile, ruleOf } from './ignores'

type Assignment = [name: string, value: AttributeValue]
export type PathAttributes = ReadonlyMap<string, AttributeValue>

interface Line {
  rule: Rule
  base: string
  assignments: Assignment[]
}

const NAME = '.gitattributes'
const isAttributesFile = (path: string) => path.endsWith(NAME) && path === parentOf(path) + NAME

function assignmentOf(word: string): Assignment {
  const [, sign, name = '', value] = /^([-!]?)([^=]*)(?:=(.*))?$/s.exec(word)!
  return [name, sign === '-' ? false : sign === '!' ? null : (value ?? true)]
}

export class Attributes {
  private readonly macros = new Map([['binary', ['-diff', '-merge', '-text'].map(assignmentOf)]])
  private readonly inForce = new Map<string, Line[]>()
  private readonly outermost: Line[]
  private readonly overriding: Line[]

  /** A .gitattributes is taken from `arriving`, the files about to be written; else from disk; else from the index. */
  static async load(repo: Repo, index: Index, arriving: Iterable<[string, Entry | null]> = []): Promise<Attributes> {
    const read = async (entries: [string, Entry | null | undefined][]) => {
      const texts = new Map<string, string>()
      for (const [path, entry] of entries)
        if (entry && isRegular(entry)) texts.set(path, bytesOf(await repo.objects.read(entry.oid)))
      return texts
    }
    const first = await read([...arriving].filter(([path]) => isAttributesFile(path)))
    const last = await read(index.paths.filter(isAttributesFile).map((path) => [path, index.entry(path)]))
    return new Attributes(repo, (path) => first.get(path) ?? readRuleFile(repo, path) ?? last.get(path))
  }

  private constructor(
    private readonly repo: Repo,
    private readonly read: (path: string) => string | undefined,
  ) {
    const system = repo.call.env.GIT_ATTR_NOSYSTEM ? [] : ['/etc/gitattributes']
    const files = [...system, configuredFile(repo, 'core.attributesfile', 'attributes')]
    this.outermost = files.flatMap((file) => this.parse(readBytes(file), ''))
    this.linesIn('')
    this.overriding = this.parse(readBytes(`${repo.commonDir}/info/attributes`), '')
  }

  of(path: string): PathAttributes {
    const found = new Map<string, AttributeValue>()
    const assign = (assignments: Assignment[]) => {
      for (const [name, value] of assignments.toReversed()) {
        if (found.has(name)) continue
        found.set(name, value)
        if (value === true) assign(this.macros.get(name) ?? [])
      }
    }
    for (const { rule, base, assignments } of [...this.linesIn(parentOf(path)), ...this.overriding].reverse()) {
      if (rule.matches(asBytes(path.slice(base.length).replace(/\/$/, '')), path.endsWith('/'))) assign(assignments)
    }
    return found
  }

  private linesIn(folder: string): Line[] {
    if (!this.inForce.has(folder)) {
      const above = folder === '' ? this.outermost : this.linesIn(parentOf(folder))
      this.inForce.set(folder, [...above, ...this.parse(this.read(folder + NAME), folder)])
    }
    return this.inForce.get(folder)!
  }

  private parse(text: string | null | undefined, base: string): Line[] {
    return linesOf(text).flatMap((line) => {
      const [first = '', ...words] = line.match(/^[ \t]*"(?:[^"\\]|\\.)*"|[^ \t\r]+/g) ?? []
      const pattern = cUnquote(asBytes(first.replace(/^[ \t]+/, ''))) ?? first
      const assignments = words.map(assignmentOf)
      if (pattern.startsWith('[attr]')) {
        if (base === '') this.macros.set(pattern.slice('[attr]'.length), assignments)
        return []
      }
      const rule = ruleOf(this.repo, pattern)
      return rule && !rule.negated ? { rule, base, assignments } : []
    })
  }
}
