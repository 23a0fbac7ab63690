import { termNamed } from '../../../shared/features/explain/glossary'
import { TermLink } from '../../ui/Terms'

const MARKUP = /(`[^`]+`|\*\*[^*`]+\*\*)/

/** A lesson's text, with its `code`, its **terms** and the **Names** of things in the window. */
export function Prose({ text, linksTerms }: { text: string; linksTerms?: boolean }) {
  return text.split(MARKUP).map((piece, at) => {
    if (at % 2 === 0) return piece
    if (piece.startsWith('`')) return <code key={at}>{piece.slice(1, -1)}</code>
    const word = piece.slice(2, -2)
    const term = linksTerms && termNamed(word)
    return <b key={at}>{term ? <TermLink term={term}>{word}</TermLink> : word}</b>
  })
}
