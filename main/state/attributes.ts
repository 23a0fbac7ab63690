// Looks up attributes for many paths. Asking Git about every path takes several times as long as `git ls-files`. But
// paths that match the same rules have the same attributes, so Git is asked about one path of each such kind. Git still
// decides what each rule means.
import { asBytes, type Bytes } from '../../shared/util/bytes'
import { ancestorsOf, folderOf } from '../../shared/util/paths'
import { Automaton } from '../../shared/pathspec/automaton'
import type { AttributeValue } from '../../shared/pathspec/magic'
import type { PathSource } from '../../shared/pathspec/match'
import type { PathTable } from '../../shared/pathspec/path-table'
import { compileWildcard } from '../../shared/pathspec/wildcard'
import { joinNul } from '../fs/buffers'
import { parseAttributes } from '../git/working-tree/check-attr'
import type { Reader } from '../engine/reads'
import { memo, once } from '../../shared/util/memo'

const ATTRIBUTES_FILE = '.gitattributes'
/** Each rule takes one scan of the paths. With more rules than this, it is quicker to ask Git about every path. */
const MAX_RULES = 100
/** Patterns with quotes, escapes, or a `**` that is not a whole folder name. Their details are left to Git. */
const COMPLEX_PATTERN = /^"|\\|[^/]\*\*|\*\*[^/]/

interface Rule {
  folder: Bytes
  pattern: string
  attributes: string
}

async function askAbout(reader: Reader, name: string, paths: Bytes[], withoutIndex = false): Promise<AttributeValue[]> {
  return parseAttributes(await reader.attributes([name], joinNul(paths), withoutIndex)).map(({ value }) => value)
}

export const askAboutAll = (reader: Reader, table: PathTable): PathSource['attribute'] =>
  memo((name: string) =>
    askAbout(
      reader,
      name,
      Array.from({ length: table.size }, (_, at) => table.at(at)),
    ),
  )

/** Null if Git would read a rule from anywhere but a plain file on disk, such as from the index. */
async function loadRules(
  reader: Reader,
  table: PathTable,
  folders: Bytes[],
): Promise<{ rules: Rule[]; ignoresCase: boolean } | null> {
  const found = await reader.attributeFiles(folders)
  if (!found) return null
  const onDisk = new Set(found.files.map(({ folder, isInTree }) => isInTree && folder))
  if (folders.some((folder) => !onDisk.has(folder) && table.has(folder + ATTRIBUTES_FILE))) return null
  const rules = found.files.flatMap(({ folder, content }) =>
    [...content.replace(/^\xef\xbb\xbf/, '').matchAll(/^[ \t\r]*([^# \t\r\n][^ \t\r\n]*)([^\n]*)/gm)].map(
      ([, pattern, attributes]) => ({ folder, pattern: pattern!, attributes: attributes! }),
    ),
  )
  return { rules, ignoresCase: found.ignoresCase }
}

function rulesAbout(name: string, rules: Rule[]): Rule[] {
  const macros = rules.flatMap(({ pattern }) => /^"?\[attr\](.+?)"?$/.exec(pattern)?.[1] ?? [])
  const words = [name, 'binary', ...macros]
  return rules.filter(({ attributes }) => words.some((word) => attributes.includes(word)))
}

/** A number for each path. Two paths have the same number only if they match the same rules. */
function kindsOf(table: PathTable, rules: Rule[], icase: boolean): Uint32Array {
  const kinds = new Uint32Array(table.size)
  let count = 1
  const splitOff = (positions: number[]) => {
    const parted: number[] = []
    for (const position of positions) kinds[position] = parted[kinds[position]!] ??= count++
  }
  for (const { folder, pattern } of rules) {
    const anchored = pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`
    const { steps, flaw } = compileWildcard(anchored, { glob: true, icase })
    if (!flaw) splitOff(new Automaton(steps).scan(table, table.startingWith(folder), folder.length))
  }
  return kinds
}

/** Asks Git about one path of each kind. The table must hold every path of the index. */
export function askByKind(reader: Reader, table: PathTable): PathSource['attribute'] {
  const rulesOf = once(() => loadRules(reader, table, table.allFolders()))
  const fallback = askAboutAll(reader, table)
  let unspecified: AttributeValue[] | undefined
  return memo(async (name: string) => {
    const loaded = await rulesOf().catch(() => null)
    const rules = loaded && rulesAbout(name, loaded.rules)
    // Built-in attributes, such as `builtin_objectmode`, come from each file and not from rules.
    if (
      !rules ||
      name.startsWith('builtin_') ||
      rules.length > MAX_RULES ||
      rules.some(({ pattern }) => COMPLEX_PATTERN.test(pattern))
    )
      return fallback(name)
    if (rules.length === 0) return (unspecified ??= new Array<AttributeValue>(table.size).fill(null))
    const kinds = kindsOf(table, rules, loaded.ignoresCase)
    const [examples, exampleOf] = [[] as Bytes[], [] as number[]]
    for (let at = 0; at < kinds.length; at++) exampleOf[kinds[at]!] ??= examples.push(table.at(at)) - 1
    const answers = await askAbout(reader, name, examples, true)
    const values = new Array<AttributeValue>(kinds.length)
    for (let at = 0; at < kinds.length; at++) values[at] = answers[exampleOf[kinds[at]!]!]!
    return values
  })
}

function foldersAbove(paths: readonly Bytes[]): Bytes[] {
  const folders = [...new Set(paths.map(folderOf))].flatMap(ancestorsOf).map((folder) => `${folder}/`)
  return [...new Set(['', ...folders])].map(asBytes)
}

/** False if no rule that could apply to these paths mentions any of the attributes. */
export async function maySet(reader: Reader, table: PathTable, paths: readonly Bytes[], names: Iterable<string>) {
  const loaded = await loadRules(reader, table, foldersAbove(paths)).catch(() => null)
  return !loaded || [...names].some((name) => rulesAbout(name, loaded.rules).length > 0)
}

/** The .gitattributes files in the table that lie in folders above these paths. */
export function ruleFilesAbove(table: PathTable, paths: readonly Bytes[]): Bytes[] {
  return foldersAbove(paths)
    .map((folder) => asBytes(folder + ATTRIBUTES_FILE))
    .filter((path) => table.has(path))
}
