// Which file a diff is about, from the headers of Git, diff -u, Subversion or Mercurial.
import { asBytes, displayPath, type Bytes } from '../../util/bytes'
import { cQuote, cUnquote } from '../../util/c-quote'
import type { PatchFile } from './mail'

export class DamagedPatch extends Error {
  /** `line` counts from 0 within the text that was given. */
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message)
  }
}

/** Enough for two quoted paths, each as long as any system allows. */
const MAX_HEADER_LINE_LENGTH = 40_000

const EXTENDED =
  /^(?:(old|new|deleted file|new file) mode [0-7]{6}|(dis)?similarity index \d+%|index \w+\.\.\w+( [0-7]{6})?)\s*$/
const MOVED = /^(rename|copy) (from|to) (.+)$/
const EPOCH = /[\t ](1970-01-01|1969-12-31) \d|\t\w{3} (Jan +0?1 [\d:]+ 1970|Dec 31 [\d:]+ 1969)/
/** The names that some file system treats as `.git`. */
const GIT_FOLDER = /^(\.git[. ]*(:.*)?|git~1[. ]*)$/i

const unquoted = (word: string): string | null => (word.startsWith('"') ? cUnquote(asBytes(word)) : word)

/** What is known, beyond a file's header, of how many folders to take off the front of its names. */
export interface PathHints {
  /** As in `patch -p1`. */
  strip?: number
  /** Whether the repository has a file or a folder at this path. */
  exists?: (path: string) => boolean
}

/** Null for /dev/null. */
function nameAfterMarker(line: string): string | null {
  const name = line.slice(4).replace(/\t.*|(?<! ) +(\d{4}-\d\d-\d\d \d\d:\d\d.*|$)/, '')
  return name === '/dev/null' ? null : (unquoted(name) ?? name)
}

/** `diff -N` gives a missing file the date 0, but so do some build systems to every file. */
const marksMissing = (line: string, hasNoLines: boolean) =>
  nameAfterMarker(line) === null || line.endsWith('\t(nonexistent)') || (hasNoLines && EPOCH.test(line))

const firstFolderOf = (name: string) => name.slice(0, name.indexOf('/') + 1)
const afterFirstFolder = (name: string) => name.slice(name.indexOf('/') + 1)

/**
 * The two names in a `diff --git` line. If they contain spaces, the line is split where the two halves name the same
 * path.
 */
function namesInGitLine(line: string): [string, string] | null {
  const names = line.slice('diff --git '.length).trimEnd()
  const quoted = /^("(?:[^"\\]|\\.)*") (.+)$|^([^"]+) (".*")$/.exec(names)
  if (quoted) {
    const [from, to] = [unquoted(quoted[1] ?? quoted[3]!), unquoted(quoted[2] ?? quoted[4]!)]
    return from !== null && to !== null ? [from, to] : null
  }
  const splits = [...names.matchAll(/ /g)]
    .slice(0, 100)
    .map(({ index }): [string, string] => [names.slice(0, index), names.slice(index + 1)])
  return splits.find(([from, to]) => afterFirstFolder(from) === afterFirstFolder(to)) ?? null
}

/** The folders, such as `a/` and `b/`, that the diff compares. */
export function prefixesIn(lines: readonly string[], start: number): Set<string> {
  const prefixes = new Set<string>()
  for (let at = start; at < lines.length; at++) {
    if (!isMarkerPair(lines, at) || lines[at]!.length + lines[at + 1]!.length > MAX_HEADER_LINE_LENGTH) continue
    const [from, to] = [at, at + 1].map((each) => firstFolderOf(nameAfterMarker(lines[each]!) ?? ''))
    if (from && to && from !== to) prefixes.add(from).add(to)
  }
  return prefixes
}

interface Clues extends PathHints {
  prefixes: () => Set<string>
}

/** Where both names start with the same folder, or there is one name only, that folder may be a prefix or not. */
function hasPrefix(from: string | null, to: string | null, isNew: boolean, { exists, prefixes }: Clues): boolean {
  const name = (to ?? from)!
  const folder = firstFolderOf(name)
  if (folder === '' || folder === '/') return false
  if (from !== null && to !== null && firstFolderOf(from) !== folder) return firstFolderOf(from) !== ''
  if (((from === null || to === null) && /^[ab]\/$/.test(folder)) || prefixes().has(folder)) return true
  if (!exists || folder === './') return false
  return isNew ? !exists(folder.slice(0, -1)) : !exists(name) && exists(afterFirstFolder(name))
}

/** Drops the `a/` and `b/` prefixes, or their equivalents. A diff without prefixes keeps its first folder. */
function pathIn(from: string | null, to: string | null, isNew: boolean, clues: Clues): string {
  const isStated = clues.strip !== undefined && clues.strip < (to ?? from)!.split(/\/+/).length
  const strip = isStated ? clues.strip! : Number(hasPrefix(from, to, isNew, clues))
  const [old, name] = [from ?? to!, to ?? from!].map((each) =>
    (strip === 0 ? each : each.split(/\/+/).slice(strip).join('/')).replace(/^(\.\/)+/, ''),
  ) as [string, string]
  // For `diff -u file file.new`, the file to patch is the first one.
  return old !== '' && name.startsWith(old) ? old : name
}

function checked(path: string, line: number): Bytes {
  const segments = path.split(/[/\\]/)
  const shown = displayPath(asBytes(path))
  if (/^([/\\]|[A-Za-z]:[/\\])/.test(path) || segments.includes('..'))
    throw new DamagedPatch(`it points outside the repository, to ${shown}`, line)
  if (segments.some((segment) => GIT_FOLDER.test(segment)))
    throw new DamagedPatch(`it points into .git, to ${shown}`, line)
  if (path.includes('\0') || path.split('/').some((segment) => segment === '' || segment === '.')) {
    throw new DamagedPatch(`"${shown}" is not the path of a file`, line)
  }
  return asBytes(path)
}

const isMarkerPair = (lines: readonly string[], at: number) =>
  lines[at]?.startsWith('--- ') && lines[at + 1]?.startsWith('+++ ')

export const startsFile = (lines: readonly string[], at: number): boolean =>
  lines[at]!.startsWith('diff --git ') || Boolean(isMarkerPair(lines, at) && lines[at + 2]?.startsWith('@@ -'))

type Header = Pick<PatchFile, 'path' | 'oldPath' | 'change' | 'header'> & {
  end: number
  hasMarkers: boolean
  hasMetadataChange: boolean
}

/** Parses the header that starts at `start`, and rebuilds it from the validated paths. */
export function readFileHeader(lines: readonly string[], start: number, clues: Clues): Header {
  const isGit = lines[start]!.startsWith('diff --git ')
  const requireShort = (at: number) => {
    if (lines[at]!.length > MAX_HEADER_LINE_LENGTH)
      throw new DamagedPatch('this line is too long for the header of a file', at)
  }
  requireShort(start)
  const kept: string[] = []
  const moved: Record<string, string> = {}
  let at = isGit ? start + 1 : start
  for (; isGit && at < lines.length; at++) {
    const move = MOVED.exec(lines[at]!)
    if (move) requireShort(at)
    if (move) Object.assign(moved, { kind: move[1], [move[2]!]: unquoted(move[3]!) ?? move[3] })
    else if (EXTENDED.test(lines[at]!)) kept.push(lines[at]!.trimEnd())
    else break
  }
  const hasMarkers = Boolean(isMarkerPair(lines, at))
  if (hasMarkers) [at, at + 1].forEach(requireShort)
  const marked = hasMarkers ? ([nameAfterMarker(lines[at]!), nameAfterMarker(lines[at + 1]!)] as const) : null
  const names = (isGit && namesInGitLine(lines[start]!)) || marked
  if (Boolean(moved.from) !== Boolean(moved.to) || (!moved.to && (!names || (names[0] ?? names[1]) === null))) {
    throw new DamagedPatch('the header of this file is broken, as happens when a mail program wraps lines', start)
  }
  const hunk = hasMarkers ? (lines[at + 2] ?? '') : ''
  const isNew = hasMarkers && marksMissing(lines[at]!, hunk.startsWith('@@ -0,0 '))
  const isGone = hasMarkers && marksMissing(lines[at + 1]!, /^@@ \S+ \+0,0 /.test(hunk))
  // Git and Subversion give the same name twice only if it has no prefix.
  const isAsWritten = isGit || (hasMarkers && /\t\((revision \d+|nonexistent)\)$/.test(lines[at]!))
  const own = isAsWritten ? { strip: clues.strip, prefixes: () => new Set<string>() } : clues
  const path = checked(moved.to ?? pathIn(...names!, isNew, own), start)
  const oldPath = moved.from === undefined ? null : checked(moved.from, start)
  for (const name of marked ?? []) if (name !== null && isGit) checked(afterFirstFolder(name), at)

  const has = (word: string) => kept.some((line) => line.startsWith(word))
  if (isNew && !has('new file')) kept.unshift('new file mode 100644')
  if (isGone && !has('deleted file')) kept.unshift('deleted file mode 100644')
  const change = has('new file')
    ? 'add'
    : has('deleted file')
      ? 'delete'
      : ((moved.kind as 'rename' | 'copy' | undefined) ?? 'modify')
  const [from, to] = [cQuote(asBytes(`a/${oldPath ?? path}`)), cQuote(asBytes(`b/${path}`))]
  const marker = (name: string) => (name.includes(' ') && !name.startsWith('"') ? `${name}\t` : name)
  const isIndexLine = (line: string) => line.startsWith('index ')
  const header = [
    `diff --git ${from} ${to}`,
    ...kept.filter((line) => !isIndexLine(line)),
    ...(oldPath ? [`${change} from ${cQuote(oldPath)}`, `${change} to ${cQuote(path)}`] : []),
    ...kept.filter(isIndexLine),
    ...(hasMarkers
      ? [
          `--- ${change === 'add' ? '/dev/null' : marker(from)}`,
          `+++ ${change === 'delete' ? '/dev/null' : marker(to)}`,
        ]
      : []),
  ]
  const hasMetadataChange = change !== 'modify' || has('new mode')
  return {
    path,
    oldPath,
    change,
    header: asBytes(`${header.join('\n')}\n`),
    end: at + (hasMarkers ? 2 : 0),
    hasMarkers,
    hasMetadataChange,
  }
}
