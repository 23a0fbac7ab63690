import { flushSync } from 'react-dom'
import type { Lesson } from '../../../shared/features/learn/lesson'
import { api } from '../../data/bridge'
import { attempt, useApp } from '../../data/app'
import { showView } from '../../shell/sidebar-layout'
import { Dialog } from '../../ui/Dialog'
import { closeDialog, openDialog } from '../../data/dialog'
import { changeQuery, guidedLesson, useLearn } from './store'

export function showLearn(page: 'lessons' | 'playground'): void {
  flushSync(() => {
    useLearn.setState({ page })
    showView('learn')
  })
  document.querySelector<HTMLElement>(page === 'lessons' ? '.learn [data-state=on]' : '#playground-field')?.focus()
}

/** On the files of the repository that is shown. */
export function playWith(line: string): void {
  useLearn.setState({ ground: 'repository' })
  changeQuery({ line, show: 'all' })
  showLearn('playground')
}

/** To the button that goes on, once there is somewhere to go. */
export function focusGuide(): void {
  flushSync(() => useLearn.setState({ isGuideFolded: false }))
  const find = (selector: string) => document.querySelector<HTMLElement>(`.guide ${selector}`)
  // The palette gives the focus back as it closes.
  setTimeout(() => (find('footer .primary') ?? find('h3'))?.focus())
}

export function openLesson(lesson: Lesson, afresh = false): void {
  if (useLearn.getState().opening) return
  useLearn.setState({ opening: lesson.id, isGuideFolded: false })
  const opened = api.openLesson(lesson.id, { afresh }).finally(() => useLearn.setState({ opening: null }))
  attempt(opened.then(() => guidedLesson() === lesson && useApp.getState().view === 'learn' && showView('changes')))
}

export function askToStartOver(lesson: Lesson): void {
  const onConfirm = () => {
    closeDialog()
    openLesson(lesson, true)
  }
  openDialog(
    <Dialog
      title="Start this lesson over?"
      confirm={{ label: 'Start over', danger: true, onConfirm }}
      onClose={closeDialog}
    >
      <p>
        The practice repository of “{lesson.title}” is deleted with all that is in it, and a new one is made. Undo does
        not bring it back.
      </p>
    </Dialog>,
  )
}
