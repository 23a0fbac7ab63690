import { toText, visible, type Bytes } from '../../../util/bytes'
import type { GitVersion } from '../../../util/git-version'
import { PathspecError } from '../../../pathspec/error'
import { splitField } from '../../../pathspec/field'
import { parseMagic, spellElement } from '../../../pathspec/magic'
import { matchPathspec, type Matches, type PathSource } from '../../../pathspec/match'
import { AT_TOP, parsePathspec } from '../../../pathspec/parse'
import { findMatchingQuirks } from '../../../pathspec/matching-quirks'
import { gitParts } from './git-parts'
import { MAX_WORDS, expandWord, type Argument, type ListFolders } from './shell-glob'
import { ShellError, shellWords } from './shell-words'
import { joined, type Part } from './trace'
import { READINGS, type Cell, type Column, type PlayQuery, type PlayResult, type PlayRow, type Reading } from './views'

const MAX_WORDS_SHOWN = 40

/**
 * The files that the playground matches against. Git sees the paths that it knows; the shell sees only what is on disk.
 */
export interface PlaygroundFiles {
  source: PathSource
  list: ListFolders
  roots: readonly Bytes[]
  version: GitVersion
}

interface Outcome {
  given: Argument[]
  matches: Matches | null
  failure: string | null
  remark: string | null
}

const HISTORY = 'In a terminal, bash would first look ! up in its history. Single quotes prevent that.'

/** The element with `magic` in place of any `glob` or `literal`. Its other magic is kept. */
function withMagic(text: string, magic: Exclude<Reading, 'shell'>): string {
  const { words, body } = parseMagic(text)
  const others = words.filter((word) => word !== 'glob' && word !== 'literal')
  if (text === '' || (magic === 'default' && others.length === words.length)) return text
  return spellElement(magic === 'default' ? others : [...others, magic], body) || '.'
}

async function wordsFor(reading: Reading, { list }: PlaygroundFiles, { line, globstar }: PlayQuery) {
  if (reading !== 'shell') {
    const given = splitField(line).map(({ text }): Argument => ({ text: withMagic(text, reading), parts: null }))
    return { given, remark: null }
  }
  const { words, expandsHistory } = shellWords(line)
  const given: Argument[] = []
  for (const word of words) {
    for (const each of await expandWord(list, word, globstar)) given.push(each)
    if (given.length > MAX_WORDS) throw new ShellError('The shell would find too many names to show here.')
  }
  const isPassedOn = given.some(({ text, parts }) => !parts && /[*?[]/.test(text) && words.includes(text))
  const passedOn = isPassedOn ? 'The shell found no such name, so Git gets the wildcard itself.' : null
  return { given, remark: expandsHistory ? HISTORY : passedOn }
}

async function outcomeOf(reading: Reading, files: PlaygroundFiles, query: PlayQuery): Promise<Outcome> {
  const outcome: Outcome = { given: [], matches: null, failure: null, remark: null }
  if (query.line.trim() === '') return outcome
  try {
    Object.assign(outcome, await wordsFor(reading, files, query))
    const texts = outcome.given.map(({ text }) => text)
    const matches = await matchPathspec(files.source, parsePathspec(texts, { ...AT_TOP, roots: files.roots }))
    const lsFiles = { version: files.version, command: 'ls-files', tracksMatches: false, cutsCommonFolder: () => true }
    const [quirk] = await findMatchingQuirks(matches, lsFiles)
    return { ...outcome, matches, remark: quirk ? `This is what it means, but ${quirk.message}` : outcome.remark }
  } catch (error) {
    if (error instanceof ShellError) return { ...outcome, failure: error.message }
    if (error instanceof PathspecError) return { ...outcome, failure: visible(`${error.reason}.`) }
    throw error
  }
}

/** Null unless the shell's word is exactly this path, or one of its folders. */
function shellParts({ text, parts }: Argument, path: string): Part[] | null {
  if (!parts || !`${path}/`.startsWith(text.replace(/\/?$/, '/')) || text.length > path.length) return null
  return joined([...parts, { kind: 'inside', text: path.slice(text.length) }])
}

function cellOf({ matches, given }: Outcome, position: number): Cell {
  if (!matches) return null
  const { elements, implied } = matches.pathspec
  const path = matches.source.table.at(position)
  const isSelected = matches.selected[position] === 1
  const indexes = matches.elementsAt(position)
  const isIncluded = implied !== null || indexes.some((index) => !elements[index]!.exclude)
  if (!isIncluded) return null
  const deciding = indexes.filter((index) => elements[index]!.exclude !== isSelected)
  const named = deciding.find((index) => shellParts(given[index]!, toText(path)))
  const index = named ?? deciding[0]
  if (index === undefined) return { isExcluded: false, word: null, isExpanded: false, parts: gitParts(implied!, path) }
  const parts = shellParts(given[index]!, toText(path)) ?? gitParts(elements[index]!, path)
  return { isExcluded: !isSelected, word: given[index]!.text, isExpanded: named !== undefined, parts }
}

const columnOf = ({ given, matches, failure, remark }: Outcome): Column => ({
  words: given.slice(0, MAX_WORDS_SHOWN).map(({ text }) => text),
  wordCount: given.length,
  files: matches?.positions().length ?? 0,
  failure,
  remark,
})

const byReading = <T>(make: (at: number) => T) =>
  Object.fromEntries(READINGS.map((reading, at) => [reading, make(at)])) as Record<Reading, T>

interface Play {
  result: PlayResult
  /** Only the rows that are asked for are traced. */
  rows: (start: number, count: number) => PlayRow[]
}

/** Matches the line in each of the four ways in `READINGS`. */
export async function play(files: PlaygroundFiles, query: PlayQuery): Promise<Play> {
  const { table } = files.source
  const outcomes = await Promise.all(READINGS.map((reading) => outcomeOf(reading, files, query)))
  const answers = outcomes.flatMap(({ matches }) => (matches ? [matches.selected] : []))
  const positions: number[] = []
  for (let position = 0; position < table.size; position++) {
    const matchCount = answers.reduce((sum, selected) => sum + selected[position]!, 0)
    const isShown = query.show === 'matches' ? matchCount > 0 : matchCount > 0 && matchCount < answers.length
    if (isShown || query.show === 'all' || answers.length === 0) positions.push(position)
  }
  return {
    result: { columns: byReading((at) => columnOf(outcomes[at]!)), files: table.size, rows: positions.length },
    rows: (start, count) =>
      positions.slice(start, start + count).map((position) => ({
        path: table.at(position),
        cells: byReading((at) => cellOf(outcomes[at]!, position)),
      })),
  }
}
