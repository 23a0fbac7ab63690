// The browser's own dragging, since it scrolls a list by itself and reaches from one pane into another.
import { useEffect, useEffectEvent, useState, type DragEvent } from 'react'
import { choose, type MenuChoice } from '../../../actions/menus/Menu'
import { useActionPreview } from '../../../actions/state/useActionPreview'
import type { CommitRef } from '../commit-ref'
import { dropSlot, type Dragged, type DropPlace } from '../slots'

const TYPE = 'application/x-pathlight-history'
/** The part of a row's height, at its top and at its bottom, that counts as between rows. */
const EDGE = 0.3

/** The event's own data cannot be read before the drop. */
let dragged: Dragged | null = null

export const draggable = (what: () => Dragged) => ({
  draggable: true,
  onDragStart({ dataTransfer }: DragEvent) {
    dragged = what()
    dataTransfer.setData(TYPE, dragged.kind)
    dataTransfer.effectAllowed = 'move'
  },
})

function placeOf({ currentTarget, clientY }: DragEvent): DropPlace {
  const { top, height } = currentTarget.getBoundingClientRect()
  const share = (clientY - top) / height
  return dragged?.kind !== 'commits' ? 'on' : share < EDGE ? 'above' : share > 1 - EDGE ? 'below' : 'on'
}

function choiceAt(event: DragEvent, target: CommitRef): MenuChoice | undefined {
  const what = event.dataTransfer.types.includes(TYPE) ? dragged : null
  return what ? dropSlot.values[0]?.(what, target, placeOf(event)) : undefined
}

/** Makes a commit's row take drops. While one is over it, the command bar shows what it would run. */
export function useDrop(target: CommitRef) {
  const [over, setOver] = useState<{ place: DropPlace; choice: MenuChoice } | null>(null)
  const preview = useActionPreview(over?.choice.action ?? null)
  const show = useEffectEvent(() => (over ? preview.onPointerEnter() : preview.onPointerLeave()))
  useEffect(() => show(), [over])
  const onDragOver = (event: DragEvent) => {
    const [choice, place] = [choiceAt(event, target), placeOf(event)]
    if (choice) event.preventDefault()
    setOver((before) => (!choice ? null : before?.place === place ? before : { place, choice }))
  }
  const handlers = {
    onDragEnter: onDragOver,
    onDragOver,
    onDragLeave({ currentTarget, relatedTarget }: DragEvent) {
      if (!currentTarget.contains(relatedTarget as Node | null)) setOver(null)
    },
    onDrop(event: DragEvent) {
      const choice = choiceAt(event, target)
      setOver(null)
      if (choice) choose(choice)
    },
  }
  return { over, handlers }
}
