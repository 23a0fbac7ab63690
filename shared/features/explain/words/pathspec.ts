import { parseBracket } from '../../../pathspec/bracket'
import { PathspecError } from '../../../pathspec/error'
import { parseMagic } from '../../../pathspec/magic'
import { WILDCARD_CHARACTER, type GlobalMode } from '../../../pathspec/parse'
import { lookUp } from './texts'
import { Cutter, whole, type Part } from './part'

const MAGIC: Record<string, string> = {
  top: 'Starts from the top of the repository, not from the current folder.',
  literal: 'Takes the rest as a plain name: * ? and [ are no wildcards here.',
  glob: 'Makes * stop at a slash, and ** stand for any number of folders.',
  icase: 'Matches A to Z in either letter case.',
  exclude: 'Leaves out what this matches, whatever the other pathspecs take.',
  attr: 'Takes only files that have these attributes, as .gitattributes gives them.',
}
const SIGNS: Record<string, string> = { '/': 'top', '!': 'exclude', '^': 'exclude' }

function cutMagic(cutter: Cutter, length: number): void {
  const isLong = cutter.rest.startsWith(':(')
  if (isLong) cutter.take(2, 'Pathspec magic', 'The words in :( ) change how the rest is matched.')
  else cutter.take(1, 'Pathspec magic', 'A leading colon starts signs that change how the rest is matched.')
  while (cutter.at < length) {
    const [written] = (isLong ? /^(?:\\.|[^,)])+|^./s : /^./s).exec(cutter.rest)!
    const word = isLong ? written.replace(/:.*/s, '') : (SIGNS[written] ?? '')
    const text = lookUp(MAGIC, word)
    if (text) cutter.take(written.length, `Magic: ${word}`, text)
    else if (written === ',') cutter.take(1, 'Pathspec magic', 'Separates two magic words.')
    else cutter.take(written.length, 'Pathspec magic', 'Ends the magic. The path or pattern follows.')
  }
}

function explainStars(count: number, opensSegment: boolean, after: string, glob: boolean): [number, string] {
  if (!glob) {
    const any = 'any run of characters, slashes included'
    return [
      count,
      count === 1 ? `Stands for ${any}, so it reaches into folders.` : `Without :(glob), this is just one *: ${any}.`,
    ]
  }
  if (count > 1 && opensSegment && after === '/') return [count + 1, 'Stands for any number of folders, or none.']
  if (count > 1 && opensSegment && after === '') return [count, 'Stands for everything below, at any depth.']
  const one = 'any run of characters within one name. It stops at a slash.'
  return [count, count === 1 ? `Stands for ${one}` : `Inside a name, this is just one *: ${one}`]
}

function explainName(name: string, isWhole: boolean): string {
  if (!isWhole) return 'These characters must be in the path just as they are written.'
  if (/^\.\/?$/.test(name)) return 'The current folder, with everything below it.'
  if (/^\.\.\/?$/.test(name)) return 'The folder above the current one, with everything below it.'
  return name.endsWith('/')
    ? 'This folder, with everything below it. The slash rules out a file of that name.'
    : 'The file of this name, or the folder with everything below it.'
}

function cutPattern(cutter: Cutter, glob: boolean): void {
  const start = cutter.at
  const firstWildcard = start + cutter.rest.search(WILDCARD_CHARACTER)
  while (cutter.rest !== '') {
    const { rest, at, word } = cutter
    const stars = /^\*+/.exec(rest)?.[0].length
    if (stars) {
      // Git strips the text before the first wildcard, so that wildcard always counts as the start of a path segment.
      const [length, text] = explainStars(stars, at === firstWildcard || word[at - 1] === '/', rest[stars] ?? '', glob)
      cutter.take(length, 'Wildcard', text)
    } else if (rest[0] === '?') {
      const slash = glob ? 'but not a slash' : 'even a slash'
      cutter.take(1, 'Wildcard', `Stands for any one byte, ${slash}. A letter such as é takes two.`)
    } else if (rest[0] === '[') {
      const bracket = parseBracket(rest, 0, { glob, icase: false })
      const kind = /^.[!^]/.test(rest) ? 'that is not listed' : 'of those listed'
      if ('flaw' in bracket) cutter.take(rest.length, 'Wildcard', `As a pattern this matches nothing: ${bracket.flaw}.`)
      else cutter.take(bracket.end, 'Wildcard', `Stands for one character ${kind}. For real brackets, use :(literal).`)
    } else if (rest[0] === '\\') {
      cutter.take(Math.min(2, rest.length), 'Escape', 'The backslash makes the next character a plain one.')
    } else {
      const [plain] = /^[^*?[\\]+/.exec(rest)!
      cutter.take(plain.length, 'Pathspec', explainName(plain, at === start && plain === rest))
    }
  }
}

export function explainPathspec(element: string, modes: readonly GlobalMode[] = []): Part[] {
  if (element === '') return whole(element, 'Pathspec', 'Git rejects an empty pathspec. A dot means everything.')
  try {
    const { words, body } = modes.includes('literal') ? { words: [] as string[], body: element } : parseMagic(element)
    const cutter = new Cutter(element)
    if (body !== element) cutMagic(cutter, element.length - body.length)
    const isLiteral =
      words.includes('literal') || modes.includes('literal') || (modes.includes('noglob') && !words.includes('glob'))
    if (isLiteral) cutter.take(body.length, 'Pathspec', explainName(body, true))
    else cutPattern(cutter, words.includes('glob') || modes.includes('glob'))
    return cutter.parts
  } catch (error) {
    if (!(error instanceof PathspecError)) throw error
    return whole(element, 'Invalid pathspec', `${error.reason}.`)
  }
}
