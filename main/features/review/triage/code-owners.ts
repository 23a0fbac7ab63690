// CODEOWNERS, by the rules that GitHub documents. Its patterns are nearly those of .gitignore, and not pathspecs.
import ignore, { type Ignore } from 'ignore'
import { NO_OWNER } from '../../../../shared/features/review/triage/filter'
import { toText, type Bytes } from '../../../../shared/util/bytes'
import { groupBy } from '../../../../shared/util/group-by'

const OWNER = /^(@[\w.-]+(\/[\w.-]+)*|[^\s@]+@[^\s@]+)$/
/** The matcher backtracks, so each further wildcard multiplies its time. */
const MAX_WILDCARDS = 5
const MAX_PATTERN_LENGTH = 1000

interface Rule {
  line: number
  pattern: string
  owners: string[]
  matcher?: Ignore
}

function faultOf(pattern: string, owners: string[]): string | null {
  if (pattern.startsWith('!')) return 'a pattern cannot be negated with !'
  if (pattern.startsWith('\\#')) return 'a # cannot be escaped'
  if (pattern.length > MAX_PATTERN_LENGTH) return 'its pattern is too long'
  if (/(?<!\\)[[\]]/.test(pattern)) return 'ranges and sections in [ ] are not supported'
  if ((pattern.match(/\*+/g) ?? []).length > MAX_WILDCARDS) return `it has over ${MAX_WILDCARDS} wildcards`
  const stranger = owners.find((owner) => !OWNER.test(owner))
  return stranger === undefined ? null : `"${stranger.slice(0, 50)}" is neither an @name nor an address`
}

/** The last part of the pattern that has no wildcard. Only a path with that part can match. */
const plainPartOf = ({ pattern }: Rule) => pattern.split('/').findLast((part) => /^[^*?\\]+$/.test(part)) ?? ''

function matches(rule: Rule, path: string): boolean {
  // Unlike in .gitignore, `docs/*` leaves out what is in the subfolders of docs.
  const patterns = rule.pattern.endsWith('/*') ? [rule.pattern, `!${rule.pattern}/`] : [rule.pattern]
  rule.matcher ??= ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns)
  return rule.matcher.ignores(path)
}

export class CodeOwners {
  /** Why each line that GitHub would skip is skipped. */
  readonly skipped: string[] = []
  private readonly byPart: Map<string, Rule[]>
  private readonly known = new Map<Bytes, string[]>()

  constructor(text: string) {
    const spellings = new Map<string, string>()
    const asFirstSpelled = (owner: string) =>
      spellings.get(owner.toLowerCase()) ?? (spellings.set(owner.toLowerCase(), owner), owner)
    const rules = text.split(/\r\n?|\n/).flatMap((written, at): Rule[] => {
      const [pattern, ...owners] = written.replace(/(^|(?<!\\)\s)#.*/, '').match(/(?:\\.|\S)+/g) ?? []
      const fault = pattern === undefined ? null : faultOf(pattern, owners)
      if (fault) this.skipped.push(`line ${at + 1}: ${fault}`)
      return pattern === undefined || fault ? [] : [{ line: at, pattern, owners: owners.map(asFirstSpelled) }]
    })
    this.byPart = groupBy(rules, plainPartOf)
  }

  /** Those of the last rule that matches, or else `NO_OWNER`. */
  of(path: Bytes): string[] {
    let owners = this.known.get(path)
    if (!owners) {
      const text = toText(path)
      const candidates = ['', ...text.split('/')].flatMap((part) => this.byPart.get(part) ?? [])
      const rule = candidates.sort((a, b) => b.line - a.line).find((each) => matches(each, text))
      this.known.set(path, (owners = rule?.owners.length ? rule.owners : [NO_OWNER]))
    }
    return owners
  }
}
