// Parses a patch mail's body: an optional scissors line and in-body headers, the message, notes below `---`, and the
// diff.
import { DamagedPatch, startsFile, type PathHints } from '../../../../shared/features/review/diff-header'
import type { PatchFile } from '../../../../shared/features/review/mail'
import { splitDiff } from '../../../../shared/features/review/split-diff'
import { countOf } from '../../../../shared/util/wording'

const IN_BODY = /^(From|Subject|Date):\s*(.*)$/i
const DIFFSTAT = /^ (\d+) files? changed(?:, (\d+) insertions?\(\+\))?(?:, (\d+) deletions?\(-\))?/
/** What other tools print above each file's header. */
const PREAMBLE = /^(Index: |={20,}$|diff -|Only in .*: |Binary files .* differ$)/
/** Git ends the message at such a line. */
const PATCH_START = /^(diff -|Index: |--- \S|---\s*$)/
const OMISSION = /^(Only in .*: |Binary files .* differ$|Files .* differ$)/
const MAX_OMISSIONS = 100

export interface BodyOptions extends PathHints {
  /** The text is a commit's own message, in which no line is a header or scissors. */
  isVerbatim?: boolean
}

export interface Body {
  /** The in-body headers, by lower-case name. */
  headers: Map<string, string>
  hasScissors: boolean
  message: string
  notes: string
  base: string | null
  files: PatchFile[]
  omissions: string[]
  cameWithCrlf: boolean
  damage: DamagedPatch | null
}

/**
 * Splits into lines. If the diff's headers end in CRLF, every line has gained a carriage return, which is removed here.
 */
export function linesOf(text: string): { lines: string[]; cameWithCrlf: boolean } {
  const probe = /^(?:diff --git |\+\+\+ )[^\n]*/m.exec(text)?.[0] ?? text.slice(0, text.indexOf('\n'))
  const returns = probe.length - probe.replace(/\r{1,2}$/, '').length
  const lines = text
    .replace(/\r?\n$/, returns > 0 ? '\r' : '$&')
    .replace(/\n$/, '')
    .split('\n')
  const gained = new RegExp(`\\r{1,${returns || 1}}$`)
  return { lines: returns > 0 ? lines.map((line) => line.replace(gained, '')) : lines, cameWithCrlf: returns > 0 }
}

/**
 * A line such as `-- >8 --`. It may have words on it, provided that over a third of it is dashes, scissors and the gaps
 * after them, and that the gaps are under half of that.
 */
function isScissors(line: string): boolean {
  if (line.length > 1000 || !/>8|8<|>%|%</.test(line)) return false
  const perforation = `${line.trimStart()}\n`.match(/(?:-|>8|8<|>%|%<)(?:[-\s]|>8|8<|>%|%<)*/g)!.join('')
  const [width, gaps] = [line.trim().length, perforation.replace(/\S/g, '').length]
  return width >= 8 && width < perforation.length * 3 && gaps * 2 < perforation.length
}

function readOwnHeaders(lines: readonly string[], start: number): { headers: Map<string, string>; end: number } {
  const headers = new Map<string, string>()
  let [at, end, hasField] = [start, start, false]
  for (let line; (line = lines[at]?.replace(/\r$/, '')) !== undefined;) {
    const [, written, first = ''] = IN_BODY.exec(line) ?? []
    const name = written?.toLowerCase()
    let [value, next] = [first, at + 1]
    while (name && /^[ \t]+\S/.test(lines[next] ?? '')) value += ` ${lines[next++]!.replace(/^[ \t]+|\r$/g, '')}`
    if (line.trim() === '') {
      if (hasField) break
    } else if (name && !headers.has(name) && (name !== 'from' || /@|<.*>/.test(value.slice(0, 2000)))) {
      headers.set(name, value)
      hasField = true
    } else if (/^\[PATCH\]\s/.test(line)) headers.set('subject', line)
    else if (
      !/^>?From [0-9a-f]{40,64} Mon Sep 17/.test(line) &&
      !(hasField && /^(MIME-Version|Content-[\w-]+):/i.test(line))
    )
      break
    end = at = next
  }
  return { headers, end }
}

/** A patch that was cut off between two hunks still parses, so compare it with its own diffstat. */
function checkAgainstSummary(
  notes: readonly string[],
  files: PatchFile[],
  lines: readonly string[],
  end: number,
): void {
  const stated = notes.map((line) => DIFFSTAT.exec(line)).findLast(Boolean)
  if (!stated || lines.slice(end).some((line) => /^(-- ?|base-commit: .*)$/.test(line))) return
  const changed = files.reduce((sum, { added, removed }) => sum + added + removed, 0)
  const expected = Number(stated[2] ?? 0) + Number(stated[3] ?? 0)
  const omitsLines = files.some(({ change, body }) => change === 'delete' && body === '')
  if (files.length >= Number(stated[1]) && (changed >= expected || omitsLines)) return
  const counts = `${countOf(Number(stated[1]), 'file')} and ${countOf(expected, 'line')}`
  throw new DamagedPatch(
    `the patch is cut short: its summary counts ${counts}, and it has ${files.length} and ${changed}`,
    lines.length - 1,
  )
}

function findFile(lines: readonly string[], from: number): number {
  for (let at = from; at < lines.length; at++) if (startsFile(lines, at)) return at
  return -1
}

/** The last scissors above the patch; -1 if there are none. */
function findScissors(lines: readonly string[]): number {
  let found = -1
  for (const [at, line] of lines.entries()) {
    if (isScissors(line)) found = at
    else if (PATCH_START.test(line)) break
  }
  return found
}

export function readBody(text: string, { isVerbatim = false, ...hints }: BodyOptions = {}): Body {
  const { lines, cameWithCrlf } = linesOf(text)
  const firstFile = findFile(lines, 0)
  const scissors = isVerbatim ? -1 : findScissors(lines)
  const { headers, end: start } = isVerbatim
    ? { headers: new Map<string, string>(), end: 0 }
    : readOwnHeaders(lines, scissors + 1)
  const find = (pattern: RegExp) => lines.findIndex((line, at) => at >= start && pattern.test(line))
  // The message may quote a diff, so prefer a diff below the `---` line.
  const dashes = find(/^---[ \t\r]*$/)
  const below = dashes < 0 ? -1 : findFile(lines, dashes)
  const diffStart = below >= 0 ? below : firstFile
  let textEnd = diffStart < 0 ? lines.length : diffStart
  while (textEnd > start && diffStart >= 0 && PREAMBLE.test(lines[textEnd - 1]!)) textEnd--
  const stop = isVerbatim || firstFile < diffStart ? dashes : find(PATCH_START)
  const messageEnd = stop >= 0 && stop < textEnd ? stop : textEnd
  const notes = lines.slice(messageEnd + (messageEnd === dashes ? 1 : 0), textEnd)
  // Git's own "Binary files differ" follows an index line, and is read as a file.
  const isOmission = (line: string, at: number) =>
    at >= textEnd && OMISSION.test(line) && !lines[at - 1]?.startsWith('index ')

  const body: Body = {
    headers,
    hasScissors: scissors >= 0,
    message: lines.slice(start, messageEnd).join('\n'),
    notes: notes.join('\n'),
    base: lines.map((line) => /^base-commit: ([0-9a-f]{7,64})\s*$/.exec(line)?.[1]).findLast(Boolean) ?? null,
    files: [],
    omissions: lines.filter(isOmission).slice(0, MAX_OMISSIONS),
    cameWithCrlf,
    damage: null,
  }
  try {
    if (diffStart < 0)
      throw new DamagedPatch('it holds no diff, so it is cut short or was mangled on the way', lines.length - 1)
    const { files, end } = splitDiff(lines, diffStart, hints)
    checkAgainstSummary(notes, files, lines, end)
    return { ...body, files }
  } catch (error) {
    if (!(error instanceof DamagedPatch)) throw error
    return { ...body, damage: error }
  }
}

export const holdsDiff = (text: string): boolean => /^diff --git |^--- .*\r*\n\+\+\+ .*\r*\n@@ -/m.test(text)
