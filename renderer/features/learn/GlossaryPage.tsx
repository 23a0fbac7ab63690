import { useState } from 'react'
import { GLOSSARY } from '../../../shared/features/explain/glossary'
import { TextField } from '../../ui/Field'

export function GlossaryPage() {
  const [search, setSearch] = useState('')
  const has = (text: string) => text.toLowerCase().includes(search.trim().toLowerCase())
  const named = GLOSSARY.filter(({ name }) => has(name))
  const terms = [...named, ...GLOSSARY.filter((term) => !named.includes(term) && has(term.meaning))]
  return (
    <div className="lesson-list glossary">
      <div>
        <header>
          <h1>Glossary</h1>
          <TextField id="glossary-search" label="Find a term" value={search} onChange={setSearch} />
        </header>
        {terms.length === 0 && <p className="muted">No term matches.</p>}
        <dl className="selectable">
          {terms.map(({ name, meaning }) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </div>
    </div>
  )
}
