import { inGroup } from '../../actions/menus/commands'
import type { Feature } from '../feature'
import { showTrackWithLfs } from './TrackDialog'

export const lfs: Feature = {
  commands: () =>
    inGroup({ title: 'Files', order: 30 }, [
      { title: 'Track with LFS…', hint: 'git lfs track <pattern>', run: () => showTrackWithLfs() },
    ]),
}
