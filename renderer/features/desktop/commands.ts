import { asBytes } from '../../../shared/util/bytes'
import { PROGRAMS } from '../../../shared/ipc/desktop'
import { api } from '../../data/bridge'
import { repositoryName } from '../../data/repository-name'
import { rootOf, useApp } from '../../data/app'
import { inMenu, type PaletteCommand } from '../../actions/menus/commands'
import { commandIdOf } from './menus'
import { useDesktop } from './store'

export function desktopCommands(): PaletteCommand[] {
  const others = useDesktop.getState().tabs.filter(({ root }) => root !== rootOf(useApp.getState()))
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
