import { asBytes } from '../../../shared/util/bytes'
import { PROGRAMS } from '../../../shared/ipc/desktop'
import { api } from '../../data/bridge'
import { repositoryName } from '../../data/repository-name'
import { useApp, shownRoot } from '../../data/app'
import { inMenu, type PaletteCommand } from '../../actions/menus/commands'
import { commandIdOf } from './menus'

export function desktopCommands(): PaletteCommand[] {
  const others = useApp.getState().tabs.filter(({ root }) => root !== shownRoot())
  const switching = [
    inMenu('next-repository', () => api.cycleRepositories(1)),
    inMenu('previous-repository', () => api.cycleRepositories(-1)),
    ...others.map(({ root }) => ({
      title: `Go to repository ${repositoryName(root)}`,
      run: () => api.showRepository(root),
    })),
  ]
  return [
    ...PROGRAMS.map((program) => inMenu(commandIdOf(program), () => api.openIn(program, asBytes('')))),
    // Also from a repository that is broken or still being read.
    ...(others.length > 0 ? switching.map((each) => ({ ...each, worksWithoutRepository: true })) : []),
  ]
}
