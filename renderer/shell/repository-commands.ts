import type { Feature } from '../features/feature'
import { inGroup, APPLICATION_GROUP, inMenu } from '../actions/menus/commands'
import { api } from '../data/bridge'

export const repository: Feature = {
  commands: () =>
    inGroup(APPLICATION_GROUP, [
      inMenu('refresh', () => api.refresh()),
      inMenu('open', () => api.openByDialog(), { worksWithoutRepository: true }),
      inMenu('close', () => api.close()),
    ]),
}
