import { expect, test } from 'vitest'
import { termNamed, termsIn } from '../../explain/glossary'
import { LESSONS } from '.'

const BOLD = /\*\*([^*`]+)\*\*/g

test('no step uses one of the glossary’s terms before a step has taught it', () => {
  const [taught, early] = [new Set(), []]
  for (const { id: lesson, steps, guards: common = [] } of LESSONS) {
    for (const { id, teach, task, goals, guards = [], mistakes = [], choices = [], hints, learned } of steps) {
      // A term is taught where it is bold. Elsewhere in bold, a word is the name of a button.
      for (const [, word] of [...teach, learned].join(' ').matchAll(BOLD)) taught.add(termNamed(word))
      const labels = [...goals, ...guards, ...common].map(({ label }) => label)
      const remarks = [...mistakes.map(({ says }) => says), ...choices.map(({ why = '' }) => why)]
      const text = [...teach, task, ...labels, ...remarks, ...hints, learned]
        .join(' ')
        .replace(/`[^`]*`/g, '')
        .replace(BOLD, '')
      for (const { term, word } of termsIn(text)) if (!taught.has(term)) early.push(`${lesson}/${id}: ${word}`)
    }
  }
  expect([...new Set(early)]).toEqual([])
})

test('a term is found by its longest name, and not inside the name of a file or a ref', () => {
  const text = 'A merge commit rebases src/index.ts and index.ts on origin/main, in the index.'
  expect(termsIn(text).map(({ term }) => term.name)).toEqual(['merge commit', 'rebase', 'index'])
})
