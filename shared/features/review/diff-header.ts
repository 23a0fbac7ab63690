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
const EPOCH = /\t(1970-01-01|1969-12-31) /
/** The names that some file system treats as `.git`. */
const GIT_FOLDER = /^(\.git[. ]*(:.*)?|git~1[. ]*)$/i

const unquoted = (word: string): string | null => (word.startsWith('"') ? cUnquote(asBytes(word)) : word)

/** Null for /dev/null, or for the date by which `diff -N` marks a missing file. */
function nameAfterMarker(line: string): string | null {
  const name = line.slice(4).replace(/\t.*|(?<! ) +(\d{4}-\d\d-\d\d \d\d:\d\d.*|$)/, '')
  return name === '/dev/null' || EPOCH.test(line) || line.endsWith('\t(nonexistent)') ? null : (unquoted(name) ?? name)
}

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

/** Drops the `a/` and `b/` prefixes, or their equivalents. A diff without prefixes keeps its first folder. */
function pathIn(from: string | null, to: string | null): string {
  const name = (to ?? from)!
  if (name.startsWith('/')) return name
  const firstOf = (each: string) => each.slice(0, each.indexOf('/') + 1)
  const hasPrefix =
    from !== null && to !== null ? firstOf(from) !== firstOf(to) && firstOf(from) !== '' : /^[ab]\//.test(name)
  const path = (hasPrefix ? afterFirstFolder(name) : name).replace(/^(\.\/)+/, '')
  // For `diff -u file file.new`, the file to patch is the first one.
  return !hasPrefix && from !== null && to?.startsWith(from) ? from.replace(/^(\.\/)+/, '') : path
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
export function readFileHeader(lines: readonly string[], start: number): Header {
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
  const path = checked(moved.to ?? pathIn(...names!), start)
  const oldPath = moved.from === undefined ? null : checked(moved.from, start)
  for (const name of marked ?? []) if (name !== null && isGit) checked(afterFirstFolder(name), at)

  const has = (word: string) => kept.some((line) => line.startsWith(word))
  if (marked?.[0] === null && !has('new file')) kept.unshift('new file mode 100644')
  if (marked?.[1] === null && !has('deleted file')) kept.unshift('deleted file mode 100644')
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
