import { asBytes, hasStrayBytes, toBytes, toText, type Bytes } from '../../util/bytes'
import { extensionOf, relativeTo } from '../../util/paths'
import { extensionsIn } from '../extensions'
import { escapeWildcards, literalElement } from '../literal'
import { correctPath, nearestOf } from '../nearest'
import { hasWildcards, headOf, parseElement, type Element, type PathspecContext } from '../parse'
import { matchPattern } from '../match-element'
import type { PathTable } from '../path-table'
import { withBody, withMagic } from './difference'

/** What the user may have meant. It is offered only if it turns out to match something. */
interface Guess {
  cause: string
  elements: string[]
}

interface Subject {
  element: Element
  table: PathTable
  context: PathspecContext
}

export type Guesser = (subject: Subject) => Guess | null

const MAX_EXPANSIONS = 64

function expandBraces(body: string): string[] {
  const expanded = [body]
  for (let at = 0; at < expanded.length && expanded.length <= MAX_EXPANSIONS;) {
    const parts = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/s.exec(expanded[at]!)
    if (!parts) at++
    else expanded.splice(at, 1, ...parts[2]!.split(',').map((choice) => parts[1]! + choice + parts[3]!))
  }
  return expanded.length <= MAX_EXPANSIONS ? expanded : [body]
}

function rewriting(cause: string, rewrite: (body: string, element: Element) => string[]): Guesser {
  return ({ element }) => {
    const elements = rewrite(element.written.body, element).map((body) => withBody(element, body))
    return elements[0] === element.text ? null : { cause, elements }
  }
}

/** Rewrites the element to name `path`, relative to the top or the current folder as the element is. */
function naming({ element, context }: Subject, path: Bytes, wildcardTail = ''): string {
  const written = element.written.words.includes('top') ? path : relativeTo(context.folder, path)
  if (element.literal) return withBody(element, toText(written))
  if (wildcardTail === '' && !element.glob) return literalElement(written, element.written.words)
  return withBody(element, escapeWildcards(toText(written)).replace(/^\.$/, '') + wildcardTail)
}

const guessExclusion: Guesser = ({ element }) =>
  element.text.startsWith('!')
    ? { cause: 'A bare ! belongs to .gitignore; a pathspec needs a colon before it.', elements: [`:${element.text}`] }
    : null

const guessLetterCase: Guesser = (subject) => {
  const { element, table } = subject
  if (element.icase) return null
  const cause = 'Letter case differs.'
  const real = hasWildcards(element) ? null : correctPath(table, element.pattern)
  if (real && toText(real).toLowerCase() === toText(element.pattern).toLowerCase()) {
    return { cause, elements: [naming(subject, real)] }
  }
  return { cause, elements: [withMagic(element, 'icase')] }
}

const guessFromTop: Guesser = ({ element, context }) =>
  context.folder === ''
    ? null
    : { cause: 'Paths start at the current folder, and this one is at the top.', elements: [withMagic(element, 'top')] }

const guessDeeper: Guesser = (subject) => {
  const { element, table, context } = subject
  const { body, words } = element.written
  if (element.literal || /^[*/]|^\.\.?\//.test(body)) return null
  const cause = 'It is in another folder.'
  const anywhere = `${element.glob ? '**' : '*'}/${body}`
  const found = matchPattern(table, parseElement(withBody(element, anywhere), context))
  if (found.length === 1 && !hasWildcards(element)) return { cause, elements: [naming(subject, table.at(found[0]!))] }
  if (found.length > 0) return { cause, elements: [withBody(element, anywhere)] }
  return words.length > 0 ? null : { cause, elements: [`${anywhere.replace(/\/$/, '')}/*`] }
}

const guessTypo: Guesser = (subject) => {
  const { element, table } = subject
  const cause = 'It may be a typo.'
  if (!hasWildcards(element)) {
    const real = correctPath(table, element.pattern)
    return real === null ? null : { cause, elements: [naming(subject, real)] }
  }
  const head = headOf(element)
  const typedFolder = asBytes(head.slice(0, head.lastIndexOf('/') + 1))
  const folder = typedFolder === '' ? typedFolder : correctPath(table, typedFolder)
  if (folder === null) return null
  let tail = element.pattern.slice(typedFolder.length)
  const typedExtension = extensionOf(element.pattern)
  const extension = typedExtension === '' ? null : nearestOf(typedExtension, extensionsIn(table))
  if (extension) tail = tail.slice(0, -typedExtension.length) + extension
  return { cause, elements: [naming(subject, folder, toText(asBytes(tail)))] }
}

/** Guesses for syntax mistakes. These are tried before looking for an ignored file that matches. */
export const SYNTAX_GUESSERS: Guesser[] = [
  rewriting('Braces belong to the shell; Git takes them literally.', expandBraces),
  rewriting('Git separates folders with /, and a backslash escapes the next character.', (body) => [
    body.replaceAll('\\', '/'),
  ]),
  rewriting('It starts or ends with a space.', (body) => [body.trim()]),
  rewriting('It is not UTF-8; save the list that it came from as UTF-8.', (body) => [
    hasStrayBytes(body) ? toBytes(body) : body,
  ]),
  guessExclusion,
  rewriting('A wildcard that matches a folder does not take its files.', (body, element) => [
    hasWildcards(element) ? `${body.replace(/\/$/, '')}/${element.glob ? '**' : '*'}` : body,
  ]),
  rewriting('A trailing slash wants a folder, and this is a file.', (body) => [body.replace(/(?<=.)\/$/, '')]),
]

export const NAME_GUESSERS: Guesser[] = [guessLetterCase, guessFromTop, guessDeeper, guessTypo]
