import { Bookmark, Trash2 } from 'lucide-react'
import { useState, type SyntheticEvent } from 'react'
import { visible } from '../../../shared/util/bytes'
import { Button } from '../../ui/Button'
import { changeRepositorySettings, useRepositorySettings } from '../../data/settings'
import { Popover } from '../../ui/Popover'

interface Props {
  /** Called only while the list is open, so that a keystroke does not draw the button again. */
  usePattern: () => string
  onPattern: (pattern: string) => void
}

function SavedList({ usePattern, onPattern, onDone }: Props & { onDone: () => void }) {
  const pattern = usePattern().trim()
  const saved = useRepositorySettings().savedPathspecs
  const [name, setName] = useState('')
  const without = (unwanted: string) => saved.filter((each) => each.name !== unwanted)
  const save = (event: SyntheticEvent) => {
    event.preventDefault()
    changeRepositorySettings({ savedPathspecs: [...without(name.trim()), { name: name.trim(), pattern }] })
    onDone()
  }
  const use = (chosen: string) => {
    onPattern(chosen)
    onDone()
  }
  return (
    <>
      {saved.length === 0 && (
        <p className="muted">
          {pattern ? 'Save this pattern' : 'Type a pattern, then save it here'} to use it again in this repository.
        </p>
      )}
      {saved.length > 0 && (
        <ul className="saved-patterns">
          {saved.map((each) => (
            <li key={each.name} className="toolbar">
              <Button look="quiet" onClick={() => use(each.pattern)}>
                {visible(each.name)}
                <code className="muted truncate">{visible(each.pattern)}</code>
              </Button>
              <Button
                small
                icon={Trash2}
                label={`Delete ${each.name}`}
                onClick={() => changeRepositorySettings({ savedPathspecs: without(each.name) })}
              />
            </li>
          ))}
        </ul>
      )}
      {pattern !== '' && (
        <form className="toolbar" onSubmit={save}>
          <input
            className="input spacer"
            aria-label="Name for this pattern"
            placeholder="Name for this pattern"
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
          <Button type="submit" disabled={name.trim() === ''}>
            Save
          </Button>
        </form>
      )}
    </>
  )
}

export function SavedPatterns(props: Props) {
  const [isOpen, setOpen] = useState(false)
  return (
    <Popover
      label="Saved patterns"
      trigger={<Button icon={Bookmark} label="Saved patterns" />}
      open={isOpen}
      onOpenChange={setOpen}
    >
      <SavedList {...props} onDone={() => setOpen(false)} />
    </Popover>
  )
}
