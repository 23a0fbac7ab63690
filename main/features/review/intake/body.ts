// Parses a patch mail's body: an optional scissors line and in-body headers, the message, notes below `---`, and the
// diff.
import { DamagedPatch, startsFile } from '../../../../shared/features/review/diff-header'
import type { PatchFile } from '../../../../shared/features/review/mail'
import { splitDiff } from '../../../../shared/features/review/split-diff'
import { countOf } from '../../../../shared/util/wording'

const SCISSORS = /^[ \t-]*-[ \t]*(>8|8<|>%|%<)([ \t-]|>8|8<|>%|%<|cut here)*-[ \t]*$|^-{4,}[ \t]*(>8|8<)[ \t]*$/i
const IN_BODY = /^(From|Subject|Date): *(.*)$/
const DIFFSTAT = /^ (\d+) files? changed(?:, (\d+) insertions?\(\+\))?(?:, (\d+) deletions?\(-\))?/
/** What other tools print above each file's header. */
const PREAMBLE = /^(Index: |={20,}$|diff -)/

export interface Body {
  /** The in-body headers, by lower-case name. */
  headers: Map<string, string>
  hasScissors: boolean
  message: string
  notes: string
  base: string | null
  files: PatchFile[]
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

function readOwnHeaders(lines: readonly string[], start: number): { headers: Map<string, string>; end: number } {
  const headers = new Map<string, string>()
  let at = start
  while (lines[at]?.trim() === '' || /^>?From [0-9a-f]{40,64} Mon Sep 17/.test(lines[at] ?? '')) at++
  for (
    let field;
    (field = IN_BODY.exec(lines[at]?.replace(/\r$/, '') ?? '')) && !headers.has(field[1]!.toLowerCase());
  ) {
    let value = field[2]!
    if (field[1] === 'From' && !value.includes('@') && !/^[ \t].*@/.test(lines[at + 1] ?? '')) break
    for (at++; /^[ \t]+\S/.test(lines[at] ?? ''); at++) value += ` ${lines[at]!.replace(/^[ \t]+|\r$/g, '')}`
    headers.set(field[1]!.toLowerCase(), value)
  }
  while (headers.size > 0 && /^(MIME-Version|Content-[\w-]+):/i.test(lines[at] ?? '')) at++
  return { headers, end: headers.size > 0 ? at : start }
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
  if (files.length >= Number(stated[1]) && changed >= expected) return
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

export function readBody(text: string): Body {
  const { lines, cameWithCrlf } = linesOf(text)
  const isBreak = (line: string) => /^---[ \t\r]*$/.test(line)
  const firstFile = findFile(lines, 0)
  const scissors = lines.findLastIndex(
    (line, at) => at < firstFile && line.length < 200 && SCISSORS.test(line.trimEnd()),
  )
  const { headers, end: start } = readOwnHeaders(lines, scissors + 1)
  // The message may quote a diff, so prefer a diff below the `---` line.
  const dashes = lines.findIndex((line, at) => at >= start && isBreak(line))
  const below = dashes < 0 ? -1 : findFile(lines, dashes)
  const diffStart = below >= 0 ? below : firstFile
  let textEnd = diffStart < 0 ? lines.length : diffStart
  while (textEnd > start && diffStart >= 0 && PREAMBLE.test(lines[textEnd - 1]!)) textEnd--
  const messageEnd = dashes >= 0 && dashes < textEnd ? dashes : textEnd
  const notes = lines.slice(messageEnd + 1, textEnd)

  const body: Body = {
    headers,
    hasScissors: scissors >= 0,
    message: lines.slice(start, messageEnd).join('\n'),
    notes: notes.join('\n'),
    base: lines.map((line) => /^base-commit: ([0-9a-f]{7,64})\s*$/.exec(line)?.[1]).findLast(Boolean) ?? null,
    files: [],
    cameWithCrlf,
    damage: null,
  }
  try {
    if (diffStart < 0)
      throw new DamagedPatch('it holds no diff, so it is cut short or was mangled on the way', lines.length - 1)
    const { files, end } = splitDiff(lines, diffStart)
    checkAgainstSummary(notes, files, lines, end)
    return { ...body, files }
  } catch (error) {
    if (!(error instanceof DamagedPatch)) throw error
    return { ...body, damage: error }
  }
}

export const holdsDiff = (text: string): boolean => /^diff --git |^--- .*\r*\n\+\+\+ .*\r*\n@@ -/m.test(text)
