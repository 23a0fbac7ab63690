import { lazy, Suspense } from 'react'
import { useEditors } from './store'

const EditorDialog = lazy(async () => ({ default: (await import('./EditorDialog')).EditorDialog }))

/** Comes up whenever Git starts its editor. */
export function EditorDialogs() {
  const editing = useEditors((state) => state.waiting[0])
  return <Suspense>{editing && <EditorDialog key={editing.id} {...editing} />}</Suspense>
}
