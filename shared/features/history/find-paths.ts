import type { PathTable } from '../../pathspec/path-table'
import { lowerCaseAscii, toBytes, type Bytes } from '../../util/bytes'

const MAX_FOUND = 12
/** No path is found by more. */
const MAX_QUERY_LENGTH = 300

/** The cost of each kind of match, best first. The gaps of a scattered match are added to it. */
const COST = { name: 0, stem: 1, nameStart: 2, folder: 3, inName: 4, inPath: 6, scatteredInName: 8, scattered: 11 }

/** The paths are bytes, so only ASCII can be folded. */

const foldedTexts = new WeakMap<PathTable, string>()

/** Whether the word's characters are in `text` between those offsets, in order. */
function holdsInOrder(text: string, start: number, end: number, word: string): boolean {
  let next = 0
  for (let at = start; at < end && next < word.length; at++) if (text.charCodeAt(at) === word.charCodeAt(next)) next++
  return next === word.length
}

/** A jump to the start of a word is what people mean by an abbreviation, and costs less than one into its middle. */
function gapsIn(path: string, word: string): number {
  let [cost, at] = [0, 0]
  for (let next = 0; next < word.length; next++) {
    const place = path.indexOf(word[next]!, at)
    if (place > at) cost += '/-_. '.includes(path[place - 1]!) ? 1 : 3
    at = place + 1
  }
  return cost
}

/** The path holds the word's characters in order. */
function costOf(path: string, word: string): number {
  const name = path.slice(path.lastIndexOf('/') + 1)
  if (`/${path}`.endsWith(`/${word}`)) return COST.name
  if (name.startsWith(word)) return name[word.length] === '.' ? COST.stem : COST.nameStart
  if (`/${path}`.includes(`/${word}/`)) return COST.folder
  if (name.includes(word)) return COST.inName
  if (path.includes(word)) return COST.inPath
  if (holdsInOrder(name, 0, name.length, word)) return COST.scatteredInName + gapsIn(name, word)
  // Matching from the left can spend the word on an early folder, so each folder is tried as the start.
  let gaps = gapsIn(path, word)
  for (
    let at = path.indexOf('/') + 1;
    at > 0 && holdsInOrder(path, at, path.length, word);
    at = path.indexOf('/', at) + 1
  )
    gaps = Math.min(gaps, gapsIn(path.slice(at), word))
  return COST.scattered + gaps
}

/** The paths that hold the characters of each word in order, best first, and of equally good ones the shortest. */
export function findPaths(table: PathTable, query: string): Bytes[] {
  const words = lowerCaseAscii(toBytes(query))
    .split(/[ \t]+/)
    .filter(Boolean)
  if (words.length === 0 || query.length > MAX_QUERY_LENGTH) return []
  if (!foldedTexts.has(table)) foldedTexts.set(table, lowerCaseAscii(table.text))
  const text = foldedTexts.get(table)!
  const best: { position: number; rank: number }[] = []
  for (let position = 0; position < table.size; position++) {
    const [start, end] = [table.starts[position]!, table.starts[position + 1]!]
    if (!words.every((word) => holdsInOrder(text, start, end, word)) || table.isFolder(position)) continue
    const path = text.slice(start, end)
    const rank = words.reduce((sum, word) => sum + costOf(path, word), 0) + path.length / (table.longest + 1)
    if (best.length === MAX_FOUND && rank >= best.at(-1)!.rank) continue
    best.splice(best.findLastIndex((other) => other.rank <= rank) + 1, 0, { position, rank })
    best.length = Math.min(best.length, MAX_FOUND)
  }
  return table.pathsAt(best.map(({ position }) => position))
}
