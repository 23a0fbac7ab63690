import { GraduationCap } from 'lucide-react'
import { inGroup, type CommandGroup } from '../../actions/menus/commands'
import { alwaysShowPlanSlot } from '../../actions/slots'
import type { Feature } from '../feature'
import { LEARN_VIEW } from './store'
import { LearnView } from './LearnView'
import { showLearn } from './actions'
import { learnCommands } from './commands'
import { guidedLesson, lessonOverview } from './queries'

const LEARN_GROUP: CommandGroup = { title: 'Learn', order: 70 }

export const learn: Feature = {
  views: [
    {
      id: LEARN_VIEW,
      label: 'Learn',
      icon: GraduationCap,
      Content: LearnView,
      worksWithoutRepository: true,
      command: {
        id: 'show-learn',
        title: 'Learn Git: show lessons',
        group: LEARN_GROUP,
        run: () => showLearn('lessons'),
      },
    },
  ],
  commands: () => inGroup(LEARN_GROUP, learnCommands()),
  onEvent: (event) => event.kind === 'lessons' && lessonOverview.setData(event.overview),
  slots: [alwaysShowPlanSlot.with(() => guidedLesson() !== undefined)],
}
