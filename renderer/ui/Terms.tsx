import './styles/terms.css'
import { useState, type ReactNode } from 'react'
import { termsIn, type Term } from '../../shared/features/explain/glossary'
import { Popover } from './Popover'

/** A word that shows its entry of the glossary when it is pressed. */
export function TermLink({ term, children }: { term: Term; children: ReactNode }) {
  const [isOpen, setOpen] = useState(false)
  const trigger = (
    <button type="button" className="term">
      {children}
    </button>
  )
  return (
    <Popover trigger={trigger} label={`Glossary: ${term.name}`} open={isOpen} onOpenChange={setOpen}>
      <p className="term-meaning selectable">
        <b>{term.name}</b>
        {term.meaning}
      </p>
    </Popover>
  )
}

/** The text, with the first mention of each of Git's terms linked to the glossary. */
export function WithTerms({ text }: { text: string }) {
  const pieces: ReactNode[] = []
  const linked = new Set<Term>()
  let end = 0
  for (const { term, word, index } of termsIn(text)) {
    if (term.isEveryday || linked.has(term)) continue
    linked.add(term)
    pieces.push(
      text.slice(end, index),
      <TermLink key={term.name} term={term}>
        {word}
      </TermLink>,
    )
    end = index + word.length
  }
  return [...pieces, text.slice(end)]
}
