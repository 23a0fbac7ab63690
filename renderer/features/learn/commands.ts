import { LESSONS } from '../../../shared/features/learn/lessons'
import { inMenu, type PaletteCommand } from '../../actions/menus/commands'
import { askToStartOver, focusGuide, openLesson, showLearn } from './actions'
import { guidedLesson } from './queries'

export function learnCommands(): PaletteCommand[] {
  const current = guidedLesson()
  const commands: PaletteCommand[] = [
    inMenu('playground', () => showLearn('playground')),
    ...(current
      ? [inMenu('focus-guide', focusGuide), { title: 'Start this lesson over…', run: () => askToStartOver(current) }]
      : []),
    ...LESSONS.map((lesson) => ({ title: `Lesson: ${lesson.title}`, run: () => openLesson(lesson) })),
  ]
  return commands.map((command) => ({ ...command, worksWithoutRepository: true }))
}
