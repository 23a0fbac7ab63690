import './pathspec.css'
import {
  Asterisk,
  Cloud,
  File,
  Folder,
  GitBranch,
  SlidersHorizontal,
  Sparkles,
  Tag,
  Terminal,
  User,
} from 'lucide-react'
import type { CSSProperties } from 'react'
import { visible } from '../../../shared/util/bytes'

const ICONS = {
  magic: Sparkles,
  folder: Folder,
  file: File,
  extension: Asterisk,
  command: Terminal,
  option: SlidersHorizontal,
  ref: GitBranch,
  remote: Cloud,
  trailer: Tag,
  person: User,
}

interface Shown {
  kind: keyof typeof ICONS
  label: string
  detail?: string
  text: string
}

interface Props<Item> {
  /** An item's id is this one with its index. */
  id: string
  items: Item[]
  active: number
  onAccept: (item: Item) => void
  style?: CSSProperties
}

/** What the field that keeps the focus has to say about its list. */
export const completingField = (id: string, { items, active }: Pick<Props<unknown>, 'items' | 'active'>) => ({
  'aria-autocomplete': 'list' as const,
  'aria-controls': items.length > 0 ? id : undefined,
  'aria-activedescendant': active >= 0 ? id + active : undefined,
})

export function CompletionList<Item extends Shown>(props: Props<Item>) {
  const { id, items, active, onAccept, style } = props
  if (items.length === 0) return null
  return (
    <ul
      {...{ id, style }}
      className="popup completions"
      role="listbox"
      aria-label="Completions"
      onMouseDown={(event) => event.preventDefault()}
    >
      {items.map((item, at) => {
        const Icon = ICONS[item.kind]
        return (
          <li
            key={item.text}
            id={id + at}
            ref={at === active ? (element) => element?.scrollIntoView({ block: 'nearest' }) : undefined}
            className="menu-item"
            role="option"
            aria-selected={at === active}
            onClick={() => onAccept(item)}
          >
            <Icon className="muted" />
            <code className="truncate">{visible(item.label)}</code>
            <span className="muted truncate">{visible(item.detail ?? '')}</span>
          </li>
        )
      })}
    </ul>
  )
}
