import './rebase.css'
import { DndContext, PointerSensor, closestCenter, useSensor, useSensors } from '@dnd-kit/core'
import { SortableContext, arrayMove, verticalListSortingStrategy } from '@dnd-kit/sortable'
import { useEffect, useRef, useState } from 'react'
import { commitsLeft, problemWithTodo, messageAt } from '../../../shared/features/rewrite/lines'
import { countOf } from '../../../shared/util/wording'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { useApp, hasLocalEdits, headName } from '../../data/app'
import { Callout } from '../../ui/Callout'
import { CheckField } from '../../ui/Field'
import type { Rebase } from './open'
import { TodoRow } from './TodoRow'

const KEYS = 'Alt+↑ and Alt+↓ move a commit; p, r, e, s, f and d choose its step.'

function Warnings({ commits, merges }: Rebase['range']) {
  const pushed = commits.filter(({ isPushed }) => isPushed).length
  return (
    <>
      {merges > 0 && (
        <Callout level="warning">
          The range holds {countOf(merges, 'merge')}. A rebase leaves merges out, and puts their commits in one line.
        </Callout>
      )}
      {pushed > 0 && (
        <Callout level="warning">
          {countOf(pushed, 'commit is', 'commits are')} already pushed. Rewriting that history takes a forced push, and
          others may have built on it.
        </Callout>
      )}
    </>
  )
}

export function RebaseEditor({ range, actionFor, branch = headName(), ...start }: Rebase) {
  const [lines, setLines] = useState(start.lines)
  const hasEdits = useApp(hasLocalEdits)
  const [autostash, setAutostash] = useState(start.stashes ?? true)
  const sensors = useSensors(useSensor(PointerSensor, { activationConstraint: { distance: 3 } }))
  const list = useRef<HTMLOListElement>(null)
  useEffect(() => {
    // The dialog places the focus as it opens, which is after this.
    const timer = setTimeout(() =>
      (list.current?.querySelector('textarea') ?? list.current?.querySelector('button'))?.focus(),
    )
    return () => clearTimeout(timer)
  }, [])

  const ids = lines.map(({ commit }) => commit.oid)
  const move = (from: number, to: number) => to >= 0 && to < lines.length && setLines(arrayMove(lines, from, to))
  const flaw = problemWithTodo(lines)
  const action = flaw ? null : actionFor(lines, autostash)
  return (
    <ActionDialog wide title={`Rebase ${branch} interactively`} confirm="Rebase" action={action}>
      <p className="field-row muted">
        <span>Oldest first. {KEYS}</span>
        <span className="badge" role="status">
          {countOf(lines.length, 'commit')} → {commitsLeft(lines)}
        </span>
      </p>
      <DndContext
        sensors={sensors}
        collisionDetection={closestCenter}
        accessibility={{ screenReaderInstructions: { draggable: KEYS } }}
        onDragEnd={({ active, over }) => over && move(ids.indexOf(String(active.id)), ids.indexOf(String(over.id)))}
      >
        <SortableContext items={ids} strategy={verticalListSortingStrategy}>
          <ol ref={list} className="todo-list" aria-label="Commits">
            {lines.map((line, at) => (
              <TodoRow
                key={line.commit.oid}
                line={line}
                message={messageAt(lines, at)}
                onChange={(changed) => setLines(lines.with(at, changed))}
                onMove={(by) => move(at, at + by)}
              />
            ))}
          </ol>
        </SortableContext>
      </DndContext>
      <Warnings {...range} />
      {flaw && <Callout level="error">{flaw}</Callout>}
      {hasEdits && (
        <CheckField label="Stash local edits first, and bring them back" value={autostash} onChange={setAutostash} />
      )}
    </ActionDialog>
  )
}
