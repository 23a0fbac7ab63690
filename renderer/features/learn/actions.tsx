import { flushSync } from 'react-dom'
import type { Lesson } from '../../../shared/features/learn/lesson'
import { api } from '../../data/bridge'
import { Dialog } from '../../ui/Dialog'
import { closeDialog, openDialog } from '../../data/dialog'
import { attempt } from '../../data/notices'
import { showView, isViewShown, HOME_VIEW } from '../../data/views'
import { changeQuery, useLearn, LEARN_VIEW } from './store'
import { guidedLesson } from './queries'

export function showLearn(page: 'lessons' | 'playground'): void {
  flushSync(() => {
    useLearn.setState({ page })
    showView(LEARN_VIEW)
  })
  document.querySelector<HTMLElement>(page === 'lessons' ? '.learn [data-state=on]' : '#playground-field')?.focus()
}

/** Opens the playground with this pathspec, on the files of the shown repository. */
export function playWith(line: string): void {
  useLearn.setState({ filesFrom: 'repository' })
  changeQuery({ line, show: 'all' })
  showLearn('playground')
}

/** Focuses the button for the next step if this one is solved, and otherwise the step's heading. */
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
  attempt(opened.then(() => guidedLesson() === lesson && isViewShown(LEARN_VIEW) && showView(HOME_VIEW)))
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
