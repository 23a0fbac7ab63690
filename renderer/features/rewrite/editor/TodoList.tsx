import { DndContext, PointerSensor, closestCenter, useSensor, useSensors } from '@dnd-kit/core'
import { SortableContext, arrayMove, verticalListSortingStrategy } from '@dnd-kit/sortable'
import { Pause, Terminal } from 'lucide-react'
import { useEffect, useMemo, useRef, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { idOf, messageAt, toTodo, type Line } from '../../../../shared/features/rewrite/lines'
import type { RangeBranch, Snag } from '../../../../shared/features/rewrite/range'
import { isSquashOrFixup, unreachedCommits } from '../../../../shared/features/rewrite/todo'
import { shortRef } from '../../../../shared/model/ref-names'
import { visible } from '../../../../shared/util/bytes'
import { Button } from '../../../ui/Button'
import { useStable } from '../../../ui/hooks/stable'
import type { Draft } from './draft'
import { MEANINGS, TodoRow, type RowEdits } from './TodoRow'

export const KEYS = 'Alt+↑ and Alt+↓ move a line; P, R, E, S, F and D choose its step; B and X add a break or an exec.'

const DRAGGING = { activationConstraint: { distance: 3 } }
const ACCESSIBILITY = { screenReaderInstructions: { draggable: KEYS } }

interface Props {
  draft: Draft
  branches: RangeBranch[]
  snags: ReadonlyMap<string, Snag>
  selected: string
  /** These two must be the same at each render. */
  onSelect: (id: string) => void
  onChange: (edit: (lines: Line[]) => Line[]) => void
  /** Beside the buttons below the list. */
  children: ReactNode
}

const indexOf = (lines: Line[], id: string) => lines.findIndex((line) => idOf(line) === id)

function useEdits({ onSelect, onChange }: Props) {
  const list = useRef<HTMLOListElement>(null)
  const edits = useMemo((): RowEdits => {
    const rowOf = (id: string) => list.current?.querySelector(`[data-line="${CSS.escape(id)}"]`)
    return {
      select: onSelect,
      change: (line) => onChange((lines) => lines.with(indexOf(lines, idOf(line)), line)),
      move: (id, by) =>
        onChange((lines) => {
          const from = indexOf(lines, id)
          return lines[from + by] ? arrayMove(lines, from, from + by) : lines
        }),
      addAfter(id, step) {
        const line: Line = { id: crypto.randomUUID(), ...(step === 'exec' ? { step, command: '' } : { step }) }
        const add = (lines: Line[]) => {
          let at = indexOf(lines, id) + 1
          while (lines[at] && isSquashOrFixup(lines[at]!)) at++
          return lines.toSpliced(at, 0, line)
        }
        flushSync(() => onChange(add))
        rowOf(line.id)
          ?.querySelector<HTMLElement>(step === 'exec' ? 'input' : 'button')
          ?.focus()
      },
      remove(id) {
        const row = rowOf(id)
        ;(row?.previousElementSibling ?? row?.nextElementSibling)?.querySelector('button')?.focus()
        onChange((lines) => lines.toSpliced(indexOf(lines, id), 1))
      },
    }
  }, [onSelect, onChange])
  return { list, edits }
}

export function TodoList(props: Props) {
  const { draft, branches, snags, selected, children } = props
  const { lines, along } = draft
  const { list, edits } = useEdits(props)
  const sensors = useSensors(useSensor(PointerSensor, DRAGGING))
  useEffect(() => {
    // The dialog places the focus as it opens, which is after this.
    const timer = setTimeout(() => {
      const first = (selector: string) => list.current?.querySelector<HTMLElement>(selector)
      ;(first('textarea') ?? first('[aria-current=true] button'))?.focus()
    })
    return () => clearTimeout(timer)
  }, [list])

  const ids = useStable(lines.map(idOf))
  const unreached = new Set(unreachedCommits(toTodo(lines)))
  const onTop = branches.filter(({ ownCommits }) => ownCommits.length > 0)
  const forksAt = (oid: string) => onTop.flatMap(({ at, name }) => (at === oid ? visible(name) : [])).join(', ')
  return (
    <div className="todo-pane">
      <DndContext
        sensors={sensors}
        collisionDetection={closestCenter}
        accessibility={ACCESSIBILITY}
        onDragEnd={({ active, over }) =>
          over && edits.move(String(active.id), ids.indexOf(String(over.id)) - ids.indexOf(String(active.id)))
        }
      >
        <SortableContext items={ids} strategy={verticalListSortingStrategy}>
          <ol ref={list} className="history todo-list" aria-label="Commits">
            {lines.map((line, at) => {
              const id = ids[at]!
              return (
                <TodoRow
                  key={id}
                  {...{ line, edits }}
                  message={messageAt(lines, at)}
                  snag={line.step === 'drop' ? undefined : snags.get(id)}
                  forks={forksAt(id)}
                  isLeftOut={line.step === 'update-ref' ? !along.includes(shortRef(line.ref)) : unreached.has(id)}
                  isSelected={id === selected}
                />
              )
            })}
          </ol>
        </SortableContext>
      </DndContext>
      <div className="toolbar">
        <Button small icon={Pause} title={MEANINGS.break} onClick={() => edits.addAfter(selected, 'break')}>
          Add break
        </Button>
        <Button small icon={Terminal} title={MEANINGS.exec} onClick={() => edits.addAfter(selected, 'exec')}>
          Add exec
        </Button>
        {children}
      </div>
    </div>
  )
}
